package ptypes.cli.infer;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import ptypes.api.Type;
import ptypes.cli.console.Escapes;
import ptypes.cli.console.Failure;
import ptypes.cli.value.Names;
import ptypes.cli.value.Notation;

/**
 * The types that the user has chosen, by path. The path of a member is {@code order.day}, and that
 * of an array's single values {@code days[]}.
 */
final class Choices {
  private final Map<String, Type> byPath = new HashMap<>();

  /** Fails if a name leads to no column. */
  Choices(Survey survey, Map<String, Type> byName) {
    List<String> paths = new ArrayList<>(survey.input().columns());
    for (int column = 0, columns = paths.size(); column < columns; column++) {
      addInnerPaths(survey.profile(column), paths.get(column), paths);
    }
    List<String> distinct = paths.stream().distinct().toList();
    byName.forEach(
        (name, type) -> {
          int index =
              Names.find(distinct, distinct.contains(name) ? name : name.replace("[].", "."));
          if (index < 0) {
            throw new Failure(
                "%s has no column %s; it has %s"
                    .formatted(survey.input().name(), Escapes.quote(name), Names.list(distinct)));
          }
          byPath.put(distinct.get(index), type);
        });
  }

  static String ofMember(String path, String name) {
    return path + "." + name;
  }

  static String ofElements(String path, Profile elements) {
    return elements.members() != null ? path : path + "[]";
  }

  private static void addInnerPaths(Profile profile, String path, List<String> paths) {
    Profile elements = profile.elements();
    Map<String, ? extends Profile> members = profile.members();
    if (elements != null) {
      paths.add(ofElements(path, elements));
      addInnerPaths(elements, ofElements(path, elements), paths);
    } else if (members != null) {
      members.forEach(
          (name, member) -> {
            paths.add(ofMember(path, name));
            addInnerPaths(member, ofMember(path, name), paths);
          });
    }
  }

  @Nullable Type of(String path) {
    return byPath.get(path);
  }

  Spelling spelling(Profile profile, String path, Conventions conventions) {
    Profile elements = profile.elements();
    if (of(path) == null && elements != null) {
      return spelling(elements, ofElements(path, elements), conventions);
    }
    Map<String, Spelling> spellings = new HashMap<>();
    Map<String, ? extends Profile> members = profile.members();
    if (members != null) {
      members.forEach(
          (name, member) ->
              spellings.put(name, spelling(member, ofMember(path, name), conventions)));
    }
    Notation notation = profile.notation(conventions);
    return new Spelling(of(path) == null ? notation : notation.onRequest(), spellings);
  }
}

package ptypes.tests.release;

import static java.util.Comparator.comparing;
import static java.util.stream.Collectors.joining;

import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.ModuleElement;
import javax.lang.model.element.PackageElement;
import javax.lang.model.element.RecordComponentElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.TypeParameterElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.TypeKind;
import javax.lang.model.util.ElementFilter;

/** What any program can name in a module. */
final class ExportedApi {
  private ExportedApi() {}

  /** Returns the packages, each followed by its types, each followed by its members. */
  static List<Element> of(ModuleElement module) {
    return ElementFilter.exportsIn(module.getDirectives()).stream()
        .filter(export -> export.getTargetModules() == null)
        .map(ModuleElement.ExportsDirective::getPackage)
        .sorted(comparing(Object::toString))
        .flatMap(ExportedApi::withContents)
        .toList();
  }

  static List<Element> of(PackageElement exported) {
    return withContents(exported).toList();
  }

  /** Moving a member within its file changes nothing; fields keep their order, as enums must. */
  private static Stream<Element> withContents(Element element) {
    Stream<Element> contents =
        element.getEnclosedElements().stream()
            .filter(ExportedApi::isVisible)
            .sorted(
                comparing((Element member) -> member instanceof TypeElement)
                    .thenComparing(
                        member ->
                            member instanceof VariableElement
                                ? ""
                                : member.getSimpleName() + " " + member))
            .flatMap(ExportedApi::withContents);
    return Stream.concat(Stream.of(element), contents);
  }

  private static boolean isVisible(Element member) {
    return !(member instanceof RecordComponentElement)
        && (member.getModifiers().contains(Modifier.PUBLIC)
            || member.getModifiers().contains(Modifier.PROTECTED));
  }

  /** Returns the line of the listing: all that a caller or an implementor can depend on. */
  static String line(Element element) {
    String line =
        switch (element) {
          case PackageElement home -> "\npackage " + home;
          case TypeElement type -> "\n" + modifiers(type) + header(type);
          case ExecutableElement method -> "  " + modifiers(method) + signature(method);
          case VariableElement field -> "  " + modifiers(field) + declaration(field);
          default -> throw new IllegalArgumentException(element.getKind().toString());
        };
    return line.replaceAll("\\b(java\\.lang|org\\.jspecify\\.annotations)\\.(?=[A-Z@])", "");
  }

  private static String modifiers(Element element) {
    return Stream.concat(element.getAnnotationMirrors().stream(), element.getModifiers().stream())
        .map(word -> word + " ")
        .filter(word -> !word.matches("(@java.lang.(Override|SuppressWarnings)|synchronized).*"))
        .collect(joining());
  }

  private static String header(TypeElement type) {
    String kind =
        switch (type.getKind()) {
          case ANNOTATION_TYPE -> "@interface ";
          case INTERFACE -> "interface ";
          case ENUM -> "enum ";
          case RECORD -> "record ";
          default -> "class ";
        };
    Stream<?> supertypes =
        Stream.concat(Stream.of(type.getSuperclass()), type.getInterfaces().stream())
            .filter(parent -> parent.getKind() != TypeKind.NONE)
            .filter(parent -> !parent.toString().equals("java.lang.Object"));
    return kind
        + type
        + parameters(type.getTypeParameters(), ">")
        + list("(", type.getRecordComponents(), ")")
        + list(" : ", supertypes.toList(), "");
  }

  private static String signature(ExecutableElement method) {
    String name = method.getSimpleName().toString();
    String arguments = list("", method.getParameters().stream().map(Element::asType).toList(), "");
    return parameters(method.getTypeParameters(), "> ")
        + (name.equals("<init>")
            ? method.getEnclosingElement().getSimpleName()
            : method.getReturnType() + " " + name)
        + "("
        + (method.isVarArgs() ? arguments.replaceAll("\\[]$", "...") : arguments)
        + ")"
        + list(" throws ", method.getThrownTypes(), "")
        + (method.getDefaultValue() == null ? "" : " default " + method.getDefaultValue());
  }

  private static String declaration(VariableElement field) {
    String value = String.valueOf(field.getConstantValue());
    return field.asType()
        + " "
        + field
        + (field.getConstantValue() == null ? "" : " = " + printable(value));
  }

  private static String printable(String text) {
    return text.chars()
        .mapToObj(c -> c > ' ' && c <= '~' ? Character.toString(c) : "\\u%04x".formatted(c))
        .collect(joining());
  }

  private static String parameters(List<? extends TypeParameterElement> parameters, String end) {
    Stream<String> bounded =
        parameters.stream()
            .map(parameter -> parameter + list(" extends ", parameter.getBounds(), ""))
            .map(text -> text.replace(" extends java.lang.Object", ""));
    return list("<", bounded.toList(), end);
  }

  private static String list(String start, Collection<?> items, String end) {
    return items.isEmpty()
        ? ""
        : items.stream().map(Object::toString).collect(joining(", ", start, end));
  }
}

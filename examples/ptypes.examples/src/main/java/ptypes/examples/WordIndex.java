package ptypes.examples;

import static java.util.Comparator.comparing;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import ptypes.api.Storage;
import ptypes.api.StorageException;
import ptypes.api.Structure;
import ptypes.collections.Dict;
import ptypes.collections.PList;

/** A concordance that outlives its process: which word stands on which line of which file. */
final class WordIndex {
  interface Index extends Structure {
    Dict<String, Word> words();

    Dict<String, Document> documents();
  }

  interface Word extends Structure {
    long count();

    void count(long count);

    Dict<Document, PList<Integer>> lines();
  }

  interface Document extends Structure {
    String path();

    void path(String path);

    PList<String> vocabulary();
  }

  private WordIndex() {}

  /** One transaction: if a file cannot be read, or the power fails, none of them is added. */
  static void add(Path store, List<TextFile> files) throws IOException {
    try (Storage<Index> storage = Storage.open(store, Index.class)) {
      storage.write(
          tx -> {
            for (TextFile file : files) {
              index(tx.root(), file);
            }
          });
      IO.print(storage.read(tx -> summary(tx.root())));
    }
  }

  private static void index(Index index, TextFile file) throws IOException {
    Document document = index.documents().getOrCreate(file.path().toString());
    document.path(file.path().toString());
    forget(index, document);
    file.forEachWord(
        (text, line) -> {
          Word word = index.words().getOrCreate(text);
          PList<Integer> lines = word.lines().getOrCreate(document);
          if (lines.isEmpty()) {
            document.vocabulary().add(text);
          }
          lines.add(line);
          word.count(word.count() + 1);
        });
  }

  /** Takes out what a file held when it was last added. The store collects the garbage. */
  private static void forget(Index index, Document document) {
    for (String text : document.vocabulary()) {
      Word word = requireNonNull(index.words().get(text));
      word.count(word.count() - requireNonNull(word.lines().remove(document)).size());
      if (word.count() == 0) {
        index.words().remove(text);
      }
    }
    document.vocabulary().clear();
  }

  private static String summary(Index index) {
    record Tally(String word, long count) {}
    TreeSet<Tally> commonest =
        new TreeSet<>(
            comparing(Tally::count, Comparator.reverseOrder()).thenComparing(Tally::word));
    long total = 0;
    for (Map.Entry<String, Word> entry : index.words().entrySet()) {
      total += entry.getValue().count();
      commonest.add(new Tally(entry.getKey(), entry.getValue().count()));
      if (commonest.size() > 10) {
        commonest.removeLast();
      }
    }
    StringBuilder text = new StringBuilder();
    text.append(
        "files: %s, words: %s, distinct: %s%n"
            .formatted(index.documents().size(), total, index.words().size()));
    commonest.forEach(tally -> text.append("%9s %s%n".formatted(tally.count(), tally.word())));
    return text.toString();
  }

  /** Loads nothing: it reads the few pages that the word leads to, even beside a writer. */
  private static void find(Path store, String text) {
    try (Storage<Index> storage = Storage.builder(store).readOnly().open(Index.class);
        var tx = storage.beginRead()) {
      Word word = tx.root().words().get(text);
      IO.println(text + ": " + (word == null ? 0 : word.count()));
      if (word != null) {
        word.lines().entrySet().stream()
            .sorted(Map.Entry.comparingByKey(comparing(Document::path)))
            .forEach(entry -> print(entry.getKey(), entry.getValue()));
      }
    }
  }

  private static void print(Document document, List<Integer> lines) {
    String name = TextFile.shortName(document.path());
    lines.forEach(line -> IO.println(name + ":" + line));
  }

  static void main(String[] args) {
    System.exit(run(List.of(args)));
  }

  static int run(List<String> args) {
    try {
      if (args.size() >= 3 && args.get(1).equals("add")) {
        Path store = Path.of(args.getFirst());
        add(store, TextFiles.named(args.subList(2, args.size()), store));
      } else if (args.size() == 3 && args.get(1).equals("find")) {
        find(Path.of(args.getFirst()), TextFile.fold(args.getLast()));
      } else {
        System.err.println("Usage: WordIndex STORE add [--encoding=NAME] FILE_OR_FOLDER...");
        System.err.println("       WordIndex STORE find WORD");
        return 2;
      }
      return 0;
    } catch (IOException | StorageException e) {
      System.err.println("WordIndex: " + TextFiles.explain(e));
      return 1;
    }
  }
}

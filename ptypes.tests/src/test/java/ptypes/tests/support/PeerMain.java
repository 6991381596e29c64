package ptypes.tests.support;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import ptypes.api.Durability;
import ptypes.api.ReadTransaction;
import ptypes.api.Storage;

/** The program of a {@link Peer}: answers each line of input with a line of output. */
final class PeerMain {
  private final Deque<Storage<Ledger>> storages = new ArrayDeque<>();
  private final Deque<ReadTransaction<Ledger>> held = new ArrayDeque<>();

  private PeerMain() {}

  static void main() {
    PeerMain peer = new PeerMain();
    for (String line = IO.readln(); line != null; line = IO.readln()) {
      String[] words = line.split(" ", 2);
      try {
        IO.println(peer.obey(words[0], words[1]));
      } catch (IOException | RuntimeException | AssertionError e) {
        IO.println(e.getClass().getSimpleName() + ": " + e.getMessage());
      }
    }
  }

  private Object obey(String order, String argument) throws IOException {
    Storage<Ledger> storage = storages.peekLast();
    switch (order) {
      case "open" -> storages.add(builder(argument).open(Ledger.class));
      case "open-read-only" -> storages.add(builder(argument).readOnly().open(Ledger.class));
      case "open-patiently" ->
          storages.add(builder(argument).lockTimeout(Duration.ofMinutes(1)).open(Ledger.class));
      case "close-oldest" -> storages.removeFirst().close();
      case "create-file" -> Files.createFile(Path.of(argument));
      case "advance" -> Ledger.advance(storage, Integer.parseInt(argument));
      case "hold" -> held.add(storage.beginRead());
      case "release-oldest" -> held.removeFirst().close();
      case "verify-oldest" -> {
        return held.getFirst().root().verify();
      }
      case "verify" -> {
        return Ledger.verify(storage);
      }
      case "follow" -> follow(storage, Integer.parseInt(argument));
      case "check" -> storage.check().orThrow();
      default -> throw new IllegalArgumentException(order);
    }
    return "done";
  }

  private static Storage.Builder builder(String path) {
    return Storage.builder(Path.of(path)).durability(Durability.RELAXED);
  }

  /** Verifies commits until it has seen this many different ones. */
  private static void follow(Storage<Ledger> storage, int commits) {
    long last = 0;
    for (int seen = 0; seen < commits; ) {
      long generation = Ledger.verify(storage);
      if (generation < last) {
        throw new AssertionError("Generation " + generation + " follows " + last);
      }
      seen += generation > last ? 1 : 0;
      last = generation;
    }
  }
}

package ptypes.benchmarks.store.steady;

import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.UUID;
import java.util.stream.IntStream;
import ptypes.api.ReadTransaction;
import ptypes.api.Storage;
import ptypes.api.Structure;
import ptypes.benchmarks.store.data.Data;
import ptypes.benchmarks.store.data.Folders;
import ptypes.collections.Dict;
import ptypes.collections.PList;
import ptypes.collections.PSet;
import ptypes.collections.SortedDict;

/**
 * Uses six structure types and twelve collection types until the JIT has compiled the library's
 * shared code for all of them, as it would have in a real program.
 */
public final class Crowd {
  private static final int ENTRIES = 1000;
  private static final int ROUNDS = 30;

  /** The root. */
  public interface Town extends Structure {
    Dict<Integer, Person> people();

    Dict<String, Shop> shops();

    Dict<UUID, Order> orders();

    Dict<LocalDate, Reading> readings();

    Dict<Plot, House> houses();

    Dict<String, String> aliases();

    Dict<Long, Double> balances();

    Dict<Short, PList<Integer>> routes();

    PList<Person> queue();

    PSet<String> streets();

    SortedDict<String, Long> directory();
  }

  /** A key that is a record. */
  public record Plot(int row, int column) {}

  /** Has an int field. */
  public interface Person extends Structure {
    int age();

    void age(int age);
  }

  /** Has a string field. */
  public interface Shop extends Structure {
    String sign();

    void sign(String sign);
  }

  /** Has a long field. */
  public interface Order extends Structure {
    long cents();

    void cents(long cents);
  }

  /** Has a double field. */
  public interface Reading extends Structure {
    double degrees();

    void degrees(double degrees);
  }

  /** Has a reference. */
  public interface House extends Structure {
    Person owner();

    void owner(Person owner);
  }

  private Crowd() {}

  /** Builds a store in the empty folder, reads it many times, and removes the folder. */
  static void exercise(Path folder) throws IOException {
    try (Storage<Town> storage = Storage.open(folder.resolve("town.ptypes"), Town.class)) {
      storage.write(tx -> IntStream.range(0, ENTRIES).forEach(i -> add(tx.root(), i)));
      for (int i = 0; i < ROUNDS * ENTRIES; i++) {
        try (ReadTransaction<Town> tx = storage.beginRead()) {
          check(tx.root(), i % ENTRIES);
        }
      }
    }
    Folders.delete(folder);
  }

  private static void add(Town town, int i) {
    String name = Data.name(i);
    Person person = town.people().getOrCreate(i);
    person.age(i);
    town.shops().getOrCreate(name).sign(name);
    town.orders().getOrCreate(new UUID(i, i)).cents(i);
    town.readings().getOrCreate(LocalDate.ofEpochDay(i)).degrees(i);
    town.houses().getOrCreate(new Plot(i, -i)).owner(person);
    town.aliases().put(name, Integer.toString(i));
    town.balances().put((long) i, (double) i);
    town.routes().getOrCreate((short) i).add(i);
    town.queue().add(person);
    town.streets().add(name);
    town.directory().put(name, (long) i);
  }

  private static void check(Town town, int i) {
    String name = Data.name(i);
    Data.check(town.people().get(i).age(), i);
    Data.check(town.shops().get(name).sign().compareTo(name), 0);
    Data.check(town.orders().get(new UUID(i, i)).cents(), i);
    Data.check((long) town.readings().get(LocalDate.ofEpochDay(i)).degrees(), i);
    Data.check(town.houses().get(new Plot(i, -i)).owner().age(), i);
    Data.check(Integer.parseInt(town.aliases().get(name)), i);
    Data.check(town.balances().get((long) i).longValue(), i);
    Data.check(town.routes().get((short) i).getFirst(), i);
    Data.check(town.queue().get(i).age(), i);
    Data.check(town.streets().contains(name) ? i : -1, i);
    Data.check(town.directory().get(name), i);
  }
}

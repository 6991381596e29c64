package ptypes.cli;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.UUID;
import ptypes.api.OrderedBy;
import ptypes.api.Storage;
import ptypes.api.Structure;
import ptypes.api.WriteTransaction;
import ptypes.collections.Buffer;
import ptypes.collections.Dict;
import ptypes.collections.PList;
import ptypes.collections.PSet;
import ptypes.collections.PSortedSet;
import ptypes.collections.SortedDict;
import ptypes.collections.SortedList;
import ptypes.collections.graph.Graph;

/** A root with every kind of stored type. */
public interface Zoo extends Structure {
  enum Diet {
    PLANTS,
    MEAT
  }

  record Place(int row, String wing) {}

  interface Animal extends Structure {
    String name();

    void name(String name);

    Animal friend();

    void friend(Animal friend);
  }

  interface Bird extends Animal {
    double span();

    void span(double span);
  }

  PList<Animal> animals();

  Dict<String, Animal> byName();

  @OrderedBy("name")
  SortedList<Animal> alphabetical();

  SortedDict<Long, String> tickets();

  Dict<Place, Diet> menus();

  Dict<String, PList<Integer>> rounds();

  PSet<UUID> tags();

  PSortedSet<LocalDate> holidays();

  Buffer<Integer> grid();

  Graph<String, Diet, Double> chain();

  byte[] logo();

  void logo(byte[] logo);

  Place gate();

  void gate(Place gate);

  static Animal animal(WriteTransaction<Zoo> transaction, String name) {
    Animal animal = transaction.create(Animal.class, created -> created.name(name));
    transaction.root().animals().add(animal);
    return animal;
  }

  static void write(Path store, Storage.Update<WriteTransaction<Zoo>, RuntimeException> update) {
    try (Storage<Zoo> storage = Storage.builder(store).types(Bird.class).open(Zoo.class)) {
      storage.write(update);
    }
  }
}

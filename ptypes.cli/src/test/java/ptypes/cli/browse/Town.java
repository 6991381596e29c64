package ptypes.cli.browse;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import ptypes.api.Durability;
import ptypes.api.Indexed;
import ptypes.api.OrderedBy;
import ptypes.api.Storage;
import ptypes.api.Structure;
import ptypes.collections.Dict;
import ptypes.collections.PList;
import ptypes.collections.PSet;
import ptypes.collections.SortedDict;
import ptypes.collections.SortedList;
import ptypes.collections.Table;

/** The same people in each kind of collection. */
public interface Town extends Structure {
  /** Not in the order of the alphabet. */
  enum Size {
    SMALL,
    MEDIUM,
    LARGE
  }

  record Home(String street, int floor) {}

  @Indexed({"size", "born"})
  interface Person extends Structure {
    int number();

    void number(int number);

    @Indexed
    String name();

    void name(String name);

    @Indexed
    Integer age();

    void age(Integer age);

    double height();

    void height(double height);

    LocalDate born();

    void born(LocalDate born);

    Size size();

    void size(Size size);

    Home home();

    void home(Home home);

    @Indexed
    Person parent();

    void parent(Person parent);

    PList<Integer> marks();
  }

  Table<Person> people();

  PList<Person> queue();

  PSet<Person> voters();

  Dict<Integer, Person> byNumber();

  SortedDict<Integer, Person> register();

  @OrderedBy("name")
  SortedList<Person> byName();

  /** A person as the tests expect to find them. */
  record Resident(
      int number,
      String name,
      Integer age,
      double height,
      LocalDate born,
      Size size,
      Home home,
      int marks) {}

  List<String> NAMES = List.of("Ada", "Adam", "ada", "Bo", "Cleo", "Dan", "Ève", "Ad\uffff", "");

  static List<Resident> residents(int count) {
    Random random = new Random(17);
    List<Resident> residents = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      residents.add(
          new Resident(
              i,
              NAMES.get(random.nextInt(NAMES.size())),
              random.nextInt(8) == 0 ? null : random.nextInt(90),
              (150 + random.nextInt(50)) / 100.0,
              LocalDate.of(1950, 1, 1).plusDays(random.nextInt(20_000)),
              Size.values()[random.nextInt(3)],
              random.nextInt(5) == 0 ? null : new Home("Main Street", random.nextInt(4)),
              random.nextInt(4)));
    }
    return residents;
  }

  static Storage<Town> open(Path store) {
    return Storage.builder(store).durability(Durability.RELAXED).open(Town.class);
  }

  /** Everyone's parent is the person with half their number. */
  static void write(Path store, List<Resident> residents) {
    try (Storage<Town> storage = open(store)) {
      storage.write(
          tx -> {
            Town town = tx.root();
            for (Resident resident : residents) {
              Person person = town.people().create(created -> fill(created, resident, town));
              town.queue().add(person);
              town.voters().add(person);
              town.byNumber().put(resident.number(), person);
              town.register().put(resident.number(), person);
              town.byName().add(person);
            }
          });
    }
  }

  private static void fill(Person person, Resident resident, Town town) {
    person.number(resident.number());
    person.name(resident.name());
    person.age(resident.age());
    person.height(resident.height());
    person.born(resident.born());
    person.size(resident.size());
    person.home(resident.home());
    person.parent(town.byNumber().get(resident.number() / 2));
    for (int mark = 0; mark < resident.marks(); mark++) {
      person.marks().add(mark);
    }
  }
}

package ptypes.tests.format;

import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.util.UUID;
import ptypes.api.OrderedBy;
import ptypes.api.Structure;
import ptypes.collections.Buffer;
import ptypes.collections.Dict;
import ptypes.collections.PList;
import ptypes.collections.PSet;
import ptypes.collections.PSortedSet;
import ptypes.collections.SortedDict;
import ptypes.collections.SortedList;
import ptypes.collections.graph.Graph;

/** The types of the format-1 fixture, as a program of that release declared them. */
final class Format1 {
  private Format1() {}

  public enum Suit {
    CLUBS,
    HEARTS,
    SPADES
  }

  public record Card(Suit suit, int rank, String note) {}

  /** One of each value, which makes this the widest key that there is. */
  public record Values(
      boolean z,
      byte b,
      short s,
      char c,
      int i,
      long j,
      float f,
      double d,
      Long boxed,
      String text,
      Instant instant,
      LocalDate date,
      UUID id,
      BigDecimal decimal,
      Card card) {}

  public interface Person extends Structure {
    String name();

    void name(String name);

    long age();

    void age(long age);

    Person friend();

    void friend(Person friend);

    /** Added after the first people were stored. */
    Double height();

    void height(Double height);
  }

  public interface Spy extends Person {
    String code();

    void code(String code);
  }

  public interface Root extends Structure {
    Values values();

    void values(Values values);

    PList<String> texts();

    PList<byte[]> arrays();

    /** A named type in the file. */
    PList<Person> people();

    PList<Integer> queue();

    Dict<Long, Long> squares();

    Dict<String, PList<Short>> nested();

    Dict<Person, Character> initials();

    Dict<Values, Boolean> byValues();

    PSet<byte[]> byContent();

    PSet<Float> unused();

    SortedDict<String, Integer> sortedTexts();

    SortedDict<Long, Byte> sortedLongs();

    PSortedSet<Values> sortedValues();

    SortedList<Double> readings();

    @OrderedBy("name")
    SortedList<Person> byName();

    Buffer<Double> grid();

    Buffer<Byte> tiny();

    Graph<Person, Suit, Integer> graph();
  }
}

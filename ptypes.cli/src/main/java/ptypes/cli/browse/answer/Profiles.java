package ptypes.cli.browse.answer;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import ptypes.api.DynamicStructure;
import ptypes.api.SchemaException;
import ptypes.cli.browse.grid.Column;
import ptypes.cli.browse.grid.Kind;
import ptypes.cli.browse.grid.Reading;
import ptypes.cli.browse.grid.Row;
import ptypes.cli.browse.grid.Sample;
import ptypes.cli.value.Scalars;

/** Sums up each column of a sample of the rows, as a histogram or by its commonest values. */
public final class Profiles {
  private static final int COMMONEST = 3;

  private Profiles() {}

  public static Answer of(Parameters parameters, Reading reading) {
    Question question = Question.of(parameters, reading);
    Sample sample = Sample.of(question.grid(), question.conditions(), reading.deadline());
    return new Answer()
        .with("sample", sample.extent())
        .with("rows", sample.rows().size())
        .with(
            "columns",
            question.grid().columns().stream()
                .map(column -> profile(column, sample.rows(), reading).with("name", column.name()))
                .toList());
  }

  private static Answer profile(Column column, List<Row> sample, Reading reading) {
    List<Object> values = new ArrayList<>();
    try {
      for (Row row : sample) {
        reading.deadline().step();
        Object value = column.kind() == Kind.REFERENCE ? column.valueIn(row) : column.keyIn(row);
        if (value != null) {
          values.add(value instanceof byte[] || value instanceof String ? shortened(value) : value);
        } else if (column.valueIn(row) != null) {
          return new Answer(); // A plug-in's container that has no size.
        }
      }
    } catch (SchemaException _) {
      // The cells say which plug-in is missing.
      return new Answer();
    }
    Map<Object, List<Object>> groups = new LinkedHashMap<>();
    for (Object value : values) {
      Object identity = value instanceof DynamicStructure object ? object.id() : value;
      groups.computeIfAbsent(identity, _ -> new ArrayList<>()).add(value);
    }
    Answer profile =
        new Answer().with("nulls", sample.size() - values.size()).with("distinct", groups.size());
    Answer histogram = groups.size() > COMMONEST ? histogram(column, values) : null;
    if (histogram != null) {
      return profile.with("histogram", histogram);
    }
    return profile.with(
        "common",
        groups.values().stream()
            .sorted(Comparator.comparingInt(group -> -group.size()))
            .limit(COMMONEST)
            .map(group -> describe(group.getFirst(), reading).with("count", group.size()))
            .toList());
  }

  /** A thousand long texts would not fit the heap. One that is cut is known by its hash. */
  private static Object shortened(Object value) {
    String text = Scalars.text(value);
    return text.length() <= Cells.SHORT
        ? text
        : new LongText(Cells.cut(text, Cells.SHORT), text.length(), text.hashCode());
  }

  private record LongText(String start, int length, int hash) {}

  private static @Nullable Answer histogram(Column column, List<Object> values) {
    return switch (column.kind()) {
      case NUMBER, TIME, COLLECTION -> Histogram.of(values, column.order());
      default -> null;
    };
  }

  /** {@code operand} is what a filter for this value takes. */
  private static Answer describe(Object value, Reading reading) {
    return switch (value) {
      case DynamicStructure object ->
          new Cells(reading, Cells.SHORT).reference(object).with("operand", reading.idOf(object));
      case LongText text -> new Answer().with("text", text.start() + "…");
      default ->
          new Answer().with("text", Scalars.text(value)).with("operand", Scalars.text(value));
    };
  }
}

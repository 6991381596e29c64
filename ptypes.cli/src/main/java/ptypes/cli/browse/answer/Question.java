package ptypes.cli.browse.answer;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import ptypes.cli.browse.grid.Condition;
import ptypes.cli.browse.grid.Grid;
import ptypes.cli.browse.grid.Reading;
import ptypes.cli.browse.grid.Selection;
import ptypes.cli.browse.grid.Sort;

/** The collection, filters and order that a URL asks for, as in {@code city.is=Oslo&desc=age}. */
record Question(Reading reading, Grid grid, List<Condition> conditions, @Nullable Sort sort) {
  static Question of(Parameters parameters, Reading reading) {
    Grid grid = reading.grid(reading.find(parameters.place()));
    List<Condition> conditions = new ArrayList<>();
    Sort sort = null;
    for (Map.Entry<String, String> entry : parameters.entries()) {
      String name = entry.getKey();
      int dot = name.lastIndexOf('.');
      if (dot >= 0) {
        conditions.add(
            Condition.parse(
                grid.column(name.substring(0, dot)),
                name.substring(dot + 1),
                entry.getValue(),
                reading));
      } else if (name.equals("asc") || name.equals("desc")) {
        sort = new Sort(grid.column(entry.getValue()), name.equals("desc"));
      }
    }
    return new Question(reading, grid, conditions, sort);
  }

  Selection select() {
    return grid.select(conditions, sort, reading.deadline());
  }

  long count() {
    return conditions.isEmpty()
        ? grid.size()
        : grid.select(conditions, null, reading.deadline()).count();
  }
}

package ptypes.cli.load;

import java.util.List;
import ptypes.api.Definition;
import ptypes.api.Field;
import ptypes.api.Index;

/**
 * All that decides how the rows of an input are stored. Equal plans store them alike.
 *
 * @param field the root's field, as it has to be
 * @param structures the types that imports have made up for it, as they have to be
 * @param indexes those that it must have, beside any others
 */
record Plan(
    Field field,
    List<Definition.OfStructure> structures,
    List<Index> indexes,
    List<Column> columns) {}

package ptypes.cli.infer;

import java.util.Set;
import org.jspecify.annotations.Nullable;
import ptypes.cli.value.DateOrder;
import ptypes.cli.value.DecimalMark;

/**
 * What is known about a whole file's numbers and dates.
 *
 * @param decimalMark what the user has decided, if anything
 * @param dateOrder what the user has decided, if anything
 * @param shown the decimal marks that some column cannot be read without
 */
record Conventions(
    @Nullable DecimalMark decimalMark,
    @Nullable DateOrder dateOrder,
    char delimiter,
    Set<DecimalMark> shown) {}

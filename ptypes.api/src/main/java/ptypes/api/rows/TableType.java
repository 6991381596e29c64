package ptypes.api.rows;

import java.util.List;
import ptypes.api.spi.Codec;
import ptypes.api.spi.ContainerFormat;
import ptypes.api.spi.ContainerType;

/**
 * A family of containers whose one parameter is a structure, and which must know when those
 * <em>rows</em> change. The store gives each row room to say which container it is in, and routes
 * the setters of indexed fields through that container.
 */
public interface TableType extends ContainerType {
  /** Returns the format of the member with these rows. */
  TableFormat format(RowType rows);

  /** Is not called. */
  @Override
  default ContainerFormat format(List<Codec<Object>> parameters) {
    throw new IllegalArgumentException("it needs the type of its rows");
  }
}

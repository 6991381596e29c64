package ptypes.collections.provider;

import java.util.ArrayList;
import java.util.List;
import ptypes.api.spi.ContainerType;
import ptypes.api.spi.TypeProvider;
import ptypes.collections.adjacency.GraphType;
import ptypes.collections.buffer.BufferType;
import ptypes.collections.hash.DictType;
import ptypes.collections.hash.SetType;
import ptypes.collections.list.ListType;
import ptypes.collections.sorted.SortedType;
import ptypes.collections.table.RowsType;

/** Offers this module's containers to the store. It runs at every open, so it stays light. */
public final class CollectionTypes implements TypeProvider {
  /** Called by the service loader. */
  public CollectionTypes() {}

  @Override
  public List<ContainerType> containerTypes() {
    List<ContainerType> types = new ArrayList<>();
    types.add(new DictType());
    types.add(new SetType());
    types.add(new ListType());
    types.add(SortedType.DICT);
    types.add(SortedType.SET);
    types.add(SortedType.LIST);
    types.add(new BufferType());
    types.add(new GraphType());
    types.add(new RowsType());
    return types;
  }
}

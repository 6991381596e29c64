package ptypes.tests.space;

import ptypes.api.Structure;
import ptypes.collections.Buffer;
import ptypes.collections.Dict;
import ptypes.collections.PList;
import ptypes.collections.PSet;
import ptypes.collections.SortedDict;

/** A root with a place for each {@link Kind} of data. */
public interface Shelves extends Structure {
  /** An object that can be part of a chain or a cycle. */
  interface Item extends Structure {
    long number();

    void number(long number);

    String text();

    void text(String text);

    Item next();

    void next(Item next);
  }

  Item head();

  void head(Item head);

  String text();

  void text(String text);

  Dict<Long, Long> numbers();

  Dict<String, String> texts();

  Dict<Long, byte[]> blobs();

  Dict<Long, Item> items();

  Dict<Long, PList<String>> lists();

  Dict<Long, Dict<Long, PSet<Long>>> tables();

  SortedDict<Long, Long> sortedNumbers();

  SortedDict<String, Item> sortedItems();

  Dict<Long, Buffer<Long>> buffers();

  PList<Item> queue();
}

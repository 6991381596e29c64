package ptypes.mmap.pager;

import java.io.IOException;
import java.util.BitSet;
import java.util.function.Consumer;
import ptypes.api.CorruptStorageException;
import ptypes.mmap.format.CommitRecord;
import ptypes.mmap.format.Entry;
import ptypes.mmap.format.Page;

/** Goes through the pages that a snapshot reaches, reading them afresh from the file. */
public class TableWalk {
  private final Snapshot snapshot;
  private final BitSet reached = new BitSet();
  private final boolean readsData;
  private final long newerThan;

  /**
   * Prepares a walk.
   *
   * @param readsData whether to read and verify data pages, or the table's pages only
   * @param newerThan the version up to which pages are passed over
   */
  public TableWalk(Snapshot snapshot, boolean readsData, long newerThan) {
    this.snapshot = snapshot;
    this.readsData = readsData;
    this.newerThan = newerThan;
  }

  /** Verifies every page and reports all the damage. */
  public static void check(Snapshot snapshot, Consumer<String> problems) throws IOException {
    var walk =
        new TableWalk(snapshot, true, 0) {
          boolean sound = true;

          @Override
          protected void damaged(CorruptStorageException damage) {
            sound = false;
            problems.accept(String.valueOf(damage.getMessage()));
          }
        };
    BitSet live = walk.run();
    try {
      if (walk.sound) {
        checkCount(snapshot, live);
      }
    } catch (CorruptStorageException damage) {
      walk.damaged(damage);
    }
  }

  /** Throws unless the commit counts the pages that a whole walk has reached. */
  static void checkCount(Snapshot snapshot, BitSet live) {
    int claimed = snapshot.record().livePages();
    if (live.cardinality() != claimed) {
      throw snapshot.file.corrupt(
          "the commit counts " + claimed + " pages of " + live.cardinality());
    }
  }

  /** Is given each page that has been read and verified. */
  protected void visit(int page, byte[] content) throws IOException {}

  /** Is given each damaged page; what lies below it is passed over. */
  protected void damaged(CorruptStorageException damage) {
    throw damage;
  }

  /** Walks, and returns the pages of the file that were reached. */
  public final BitSet run() throws IOException {
    snapshot.file.requirePages(snapshot.record().filePages());
    int depth = CommitRecord.depth(snapshot.logicalPages());
    byte[][] nodes = new byte[depth + 2][Page.SIZE];
    snapshot.record().copyTop(nodes[depth + 1]);
    walk(nodes, depth, 0);
    return reached;
  }

  /** Visits the children, at {@code level}, of the node above it. Data pages are level 0. */
  private void walk(byte[][] nodes, int level, long firstPage) throws IOException {
    for (int i = 0; i < Entry.PER_PAGE; i++) {
      Entry entry = Entry.read(nodes[level + 1], i);
      if (entry.isAbsent() || (newerThan > 0 && entry.birth() <= newerThan)) {
        continue;
      }
      long logicalPage = firstPage + ((long) i << (level * Entry.BITS));
      try {
        reach(entry, logicalPage);
        if (level > 0 || readsData) {
          load(entry, nodes[level]);
          visit(entry.page(), nodes[level]);
        }
      } catch (CorruptStorageException damage) {
        damaged(damage);
        continue;
      }
      if (level > 0) {
        walk(nodes, level - 1, logicalPage);
      }
    }
  }

  /**
   * The pages of the table lie far apart, and reading ahead from each would read the whole file.
   */
  private void load(Entry entry, byte[] target) {
    if (!readsData) {
      snapshot.fetch(entry);
    }
    snapshot.load(entry, target);
  }

  private void reach(Entry entry, long logicalPage) {
    snapshot.checkEntry(entry);
    if (reached.get(entry.page()) || logicalPage >= snapshot.logicalPages()) {
      throw snapshot.file.corrupt("the page table has a stray entry for page " + entry.page());
    }
    reached.set(entry.page());
  }
}

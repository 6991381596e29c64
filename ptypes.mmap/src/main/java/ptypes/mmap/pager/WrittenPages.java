package ptypes.mmap.pager;

import java.util.Arrays;
import java.util.Objects;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;
import ptypes.mmap.format.PageHash;

/**
 * Hashes the pages that one writer writes, and remembers each hash for when the page is replaced.
 */
final class WrittenPages {
  private static final int GROUP = 1024;

  /** Never zero, which stands for no digest. */
  final long salt = ThreadLocalRandom.current().nextLong() | 1;

  private final PageHash hash = new PageHash(salt);
  private int[] @Nullable [] groups = new int[1][];

  int add(int page, byte[] content) {
    if (page / GROUP >= groups.length) {
      groups = Arrays.copyOf(groups, 2 * (page / GROUP));
    }
    int[] group = groups[page / GROUP];
    if (group == null) {
      group = new int[GROUP];
      groups[page / GROUP] = group;
    }
    group[page % GROUP] = hash.of(page, content);
    return group[page % GROUP];
  }

  int hashOf(int page) {
    return Objects.requireNonNull(groups[page / GROUP])[page % GROUP];
  }
}

package ptypes.tests.damage;

import static ptypes.tests.damage.Image.PAGE;

import java.util.List;
import java.util.random.RandomGenerator;
import ptypes.api.catalog.Anchor;

/** The parts of a store that are mutated. Each makes the checksums valid again afterwards. */
enum Target {
  HEADER,
  COMMIT_RECORD,
  PAGE_TABLE,
  ANCHOR,
  ALLOCATOR,
  SCHEMA,
  OBJECTS;

  private static final long ALLOCATOR_STATE = PAGE + 256;
  private static final int ALLOCATOR_STATE_SIZE = 520;
  private static final int DESCRIPTOR_SIZE = 48;

  /** Changes a few bytes, or by chance none, and returns where. */
  int mutate(Image image, RandomGenerator random) {
    int offset = choose(image, random);
    change(image, offset, random);
    switch (this) {
      case HEADER -> image.vouchForHeader();
      case COMMIT_RECORD -> image.vouchForRecord();
      case PAGE_TABLE -> image.vouchForTable();
      default -> image.vouchForData();
    }
    return offset;
  }

  private int choose(Image image, RandomGenerator random) {
    return switch (this) {
      case HEADER -> random.nextInt(24);
      case COMMIT_RECORD -> Image.RECORD + random.nextInt(Image.RECORD_SIZE);
      case PAGE_TABLE -> image.leaf + random.nextInt((image.logicalPages() + 2) * Image.ENTRY_SIZE);
      case ANCHOR -> image.offsetOf(Anchor.ROOT) + random.nextInt(80);
      case ALLOCATOR -> inAllocator(image, random);
      case SCHEMA -> image.offsetOf(schemaAddress(image) + random.nextInt(schemaSize(image)));
      case OBJECTS -> inObjects(image, random);
    };
  }

  private static long schemaAddress(Image image) {
    return (image.words.getLong(image.offsetOf(Anchor.CATALOG)) >>> 23) * Long.BYTES;
  }

  private static int schemaSize(Image image) {
    return image.words.getInt(image.offsetOf(Anchor.CATALOG)) >>> 3 & 0xFFFFF;
  }

  private static int inAllocator(Image image, RandomGenerator random) {
    if (random.nextInt(4) == 0) {
      return nearData(image, image.offsetOf(ALLOCATOR_STATE), ALLOCATOR_STATE_SIZE, random);
    }
    long descriptors = (long) image.words.getInt(image.offsetOf(ALLOCATOR_STATE + 8)) * PAGE;
    long descriptor =
        descriptors + (long) random.nextInt(2, image.logicalPages()) * DESCRIPTOR_SIZE;
    int offset = image.offsetOf(descriptor + random.nextInt(24));
    return offset < PAGE ? inAllocator(image, random) : offset;
  }

  /** Goes by page, so that the few headers and links are hit as often as the many elements. */
  private static int inObjects(Image image, RandomGenerator random) {
    List<Integer> pages = image.storedPages();
    int start = image.offsetOf((long) pages.get(random.nextInt(2, pages.size())) * PAGE);
    int offset = nearData(image, start, random.nextInt(3) == 0 ? 48 : PAGE, random);
    int inSchema = offset - image.offsetOf(schemaAddress(image));
    return inSchema >= 0 && inSchema < schemaSize(image) + Long.BYTES
        ? inObjects(image, random)
        : offset;
  }

  /** Prefers a byte of a word that is not zero, since most zeros are unused. */
  private static int nearData(Image image, int start, int length, RandomGenerator random) {
    int offset = start + random.nextInt(length);
    for (int i = 0; i < 200 && image.words.getLong(offset & -8) == 0; i++) {
      offset = start + random.nextInt(length);
    }
    return offset;
  }

  private static void change(Image image, int offset, RandomGenerator random) {
    int[] limits = {0, 1, -1, Integer.MAX_VALUE, Integer.MIN_VALUE, 1 << 20, 65_535, 256};
    int word = offset & -8;
    switch (random.nextInt(10)) {
      case 0, 1 -> image.bytes[offset] ^= (byte) (1 << random.nextInt(8));
      case 2 -> image.bytes[offset] = (byte) random.nextInt();
      case 3 -> image.bytes[offset] += (byte) (random.nextBoolean() ? 1 : -1);
      case 4 -> image.words.putInt(offset & -4, limits[random.nextInt(limits.length)]);
      case 5 -> image.words.putLong(word, limits[random.nextInt(limits.length)]);
      case 6 -> image.words.putLong(word, Long.MAX_VALUE >> random.nextInt(40));
      case 7 -> image.words.putLong(word, image.words.getLong(word) + random.nextInt(-8, 9) * 8L);
      default -> {
        // Another word of the same page is often a valid link: to a wrong type, or in a cycle.
        int other = nearData(image, offset & -PAGE, PAGE, random) & -8;
        image.words.putLong(word, image.words.getLong(other));
      }
    }
  }
}

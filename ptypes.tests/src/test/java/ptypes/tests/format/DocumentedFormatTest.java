package ptypes.tests.format;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static org.assertj.core.api.Assertions.assertThat;
import static ptypes.tests.format.FormatPage.number;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.LongStream;
import java.util.zip.CRC32C;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import ptypes.api.Durability;
import ptypes.api.ReadTransaction;
import ptypes.api.Storage;
import ptypes.api.StorageStats;
import ptypes.api.Structure;
import ptypes.tests.support.Ledger;

/** Decodes a store with nothing but what {@code docs/format.md} says. */
class DocumentedFormatTest {
  private static final int PAGE = 4096;
  private static final int ANCHOR = PAGE;
  private static final FormatPage DOC = new FormatPage();

  // The layout of R: a header, and then its fields in the order of their declaration.
  private static final int INT = 8;
  private static final int SHORT_TEXT = 12;
  private static final int WIDE_TEXT = 20;
  private static final int INTERNED_TEXT = 28;
  private static final int INSTANT = 36;
  private static final int BYTES = 49;

  @TempDir static Path folder;
  private static byte[] file;
  private static byte[] space;
  private static byte[] sideFile;
  private static StorageStats stats;
  private static int pagesReached;

  public interface R extends Structure {
    int a();

    void a(int value);

    String b();

    void b(String value);

    String c();

    void c(String value);

    String d();

    void d(String value);

    Instant e();

    void e(Instant value);

    byte[] f();

    void f(byte[] value);
  }

  @BeforeAll
  static void writeAndLoad() throws IOException {
    Path path = folder.resolve("store");
    try (Storage<R> storage = Storage.open(path, R.class)) {
      storage.write(
          tx -> {
            tx.root().a(-7);
            tx.root().b("Bond");
            tx.root().c("Ян Флеминг");
            tx.root().d(tx.intern("shared"));
            tx.intern("another");
            tx.root().e(Instant.ofEpochSecond(1962, 105));
            tx.root().f(new byte[3 * PAGE]);
          });
      storage.check().orThrow();
      stats = storage.stats();
      try (Storage<R> reader = Storage.builder(path).readOnly().open(R.class);
          ReadTransaction<R> _ = reader.beginRead()) {
        sideFile = Files.readAllBytes(folder.resolve("store.lock"));
      }
    }
    file = Files.readAllBytes(path);
    space = new byte[(int) record("logicalPages") * PAGE];
    long leaf = follow(PAGE + DOC.place("Commit record.top").start());
    for (int page = 0; page * PAGE < space.length; page++) {
      long data = follow(leaf + 16L * page);
      if (data != 0) {
        System.arraycopy(file, (int) data, space, page * PAGE, PAGE);
      }
    }
  }

  private static long record(String field) {
    return DOC.read(file, PAGE, "Commit record." + field);
  }

  private static long anchor(String field) {
    return DOC.read(space, ANCHOR, "Anchor." + field);
  }

  /** Verifies the page that an entry names, and returns its position. */
  private static long follow(long entry) {
    long position = DOC.read(file, entry, "Page-table entry.page") * PAGE;
    if (position != 0) {
      pagesReached++;
      assertThat(DOC.read(file, entry, "Page-table entry.checksum")).isEqualTo(crc(position, PAGE));
      assertThat(DOC.read(file, entry, "Page-table entry.birth")).isBetween(1L, record("version"));
      assertThat(position / PAGE).isLessThan(record("filePages"));
    }
    return position;
  }

  private static long crc(long from, int length) {
    CRC32C crc = new CRC32C();
    crc.update(file, (int) from, length);
    return crc.getValue();
  }

  private static long field(int offset) {
    return number(space, anchor("root") + offset, 8);
  }

  private static byte[] blob(long word) {
    int block = (int) DOC.bits(word, "Blob word.block") * 8;
    return Arrays.copyOfRange(space, block, block + (int) DOC.bits(word, "Blob word.length"));
  }

  private static long descriptor(long address, String field) {
    long segment = anchor("segments") * PAGE;
    return DOC.read(space, segment + address / PAGE * 48, "Page descriptor." + field);
  }

  @Test
  void header() {
    assertThat(HexFormat.of().toHexDigits(Long.reverseBytes(DOC.read(file, 0, "Header.magic"))))
        .isEqualTo("897074797065730a");
    assertThat(DOC.read(file, 0, "Header.version")).isEqualTo(2);
    assertThat(DOC.read(file, 0, "Header.readFeatures")).isZero();
    assertThat(DOC.read(file, 0, "Header.writeFeatures")).isZero();
    assertThat(DOC.read(file, 0, "Header.ready")).isEqualTo(1);
    assertThat(DOC.read(file, 0, "Header.checksum")).isEqualTo(crc(0, 60));
  }

  @Test
  void closedStoreHasOneSealedRecordInEverySlot() {
    int length = DOC.place("Commit record.top").start() + 16;
    assertThat(record("checksum")).isEqualTo(crc(PAGE + 4, length - 4));
    assertThat(record("version")).isEqualTo(stats.commits()).isEqualTo(record("flushed"));
    assertThat(record("livePages")).isEqualTo(pagesReached);
    assertThat(crc(2 * PAGE, length)).isEqualTo(crc(PAGE, length)).isEqualTo(crc(3 * PAGE, length));
  }

  private static long mix(long word) {
    long x = word;
    for (int i = 0; i < 2; i++) {
      x = (x ^ (x >>> 32)) * 0x9E3779B97F4A7C15L;
    }
    return x ^ (x >>> 32);
  }

  /** Adds up the hashes of the unflushed pages under some entries of the table. */
  private static int digest(byte[] image, long entries, int count, int levels, long slot) {
    int digest = 0;
    long salt = DOC.read(image, slot, "Commit record.salt");
    for (long entry = entries; entry < entries + 16L * count; entry += 16) {
      if (DOC.read(image, entry, "Page-table entry.birth")
          > DOC.read(image, slot, "Commit record.flushed")) {
        long page = DOC.read(image, entry, "Page-table entry.page");
        long sum = 0;
        for (long i = 0; i < PAGE / 8; i++) {
          long x =
              FormatPage.number(image, page * PAGE + 8 * i, 8)
                  + mix(salt + i * 0x9E3779B97F4A7C15L);
          sum += (x >>> 32) * (x & 0xFFFFFFFFL);
        }
        digest += (int) mix(sum + page * 0x9E3779B97F4A7C15L);
        digest += levels == 0 ? 0 : digest(image, page * PAGE, 256, levels - 1, slot);
      }
    }
    return digest;
  }

  @Test
  void digestOfUnflushedPages(@TempDir Path folder) throws IOException {
    Path path = folder.resolve("open");
    try (Storage<Ledger> storage =
        Storage.builder(path).durability(Durability.RELAXED).open(Ledger.class)) {
      Ledger.advance(storage, 1);
      storage.sync();
      Ledger.advance(storage, 3);
      byte[] image = Files.readAllBytes(path);
      long slot =
          LongStream.of(PAGE, 2 * PAGE, 3 * PAGE)
              .filter(
                  at -> DOC.read(image, at, "Commit record.version") == storage.stats().commits())
              .findFirst()
              .orElseThrow();
      long top = slot + DOC.place("Commit record.top").start();
      assertThat((int) DOC.read(image, slot, "Commit record.digest"))
          .isNotZero()
          .isEqualTo(digest(image, top, 1, 1, slot));
    }
  }

  @Test
  void sideFile() {
    assertThat(DOC.read(sideFile, 0, "The side file.stamp")).isEqualTo(3);
    assertThat(DOC.read(sideFile, 0, "The side file.version")).isEqualTo(stats.commits());
    assertThat(DOC.read(sideFile, 0, "The side file.slotCount")).isEqualTo(1);
    assertThat(DOC.read(sideFile, 0, "The side file.pins")).isEqualTo(stats.commits() + 1);
  }

  @Test
  void objectAndSlots() {
    assertThat(DOC.bits(field(0), "Object header.moved")).isZero();
    assertThat(DOC.bits(field(0), "Object header.layout")).isEqualTo(1);
    assertThat(DOC.bits(field(0), "Object header.serial")).isEqualTo(anchor("nextSerial") - 1);
    assertThat((int) field(INT)).isEqualTo(-7);
    assertThat(field(SHORT_TEXT)).isEqualTo(0x646E6F42_00L | (4 << 3) | 1);
    assertThat(DOC.bits(field(WIDE_TEXT), "Blob word.form")).isEqualTo(2);
    assertThat(DOC.bits(field(WIDE_TEXT), "Blob word.wide")).isEqualTo(1);
    assertThat(new String(blob(field(WIDE_TEXT)), UTF_16LE)).isEqualTo("Ян Флеминг");
    assertThat(field(INSTANT)).isEqualTo(1962);
    assertThat(number(space, anchor("root") + INSTANT + 8, 5)).isEqualTo((1L << 32) | 105);
  }

  @Test
  void allocator() {
    long root = anchor("root");
    int sizeClass = DOC.sizeClasses().indexOf(64);
    assertThat(anchor("usedBytes")).isEqualTo(stats.usedBytes());
    assertThat(descriptor(root, "kind")).isEqualTo(4);
    assertThat(descriptor(root, "sizeClass")).isEqualTo(sizeClass);
    assertThat(descriptor(root, "used")).isEqualTo(1);
    assertThat(descriptor(root, "bitmap")).isEqualTo(1);
    long list = ANCHOR + DOC.place("Anchor.classLists").start() + (2L * sizeClass + 1) * 4;
    assertThat(number(space, list, 4)).isEqualTo(root / PAGE);
    long large = DOC.bits(field(BYTES), "Blob word.block") * 8;
    assertThat(descriptor(large, "kind")).isEqualTo(5);
    assertThat(descriptor(large, "length")).isEqualTo(3);
  }

  @Test
  void sizeClassesAreThoseThatBlocksGet() {
    List<Integer> sizes = new ArrayList<>();
    try (Storage<R> storage = Storage.open(folder.resolve("sizes"), R.class)) {
      long empty = storage.stats().usedBytes();
      for (int size = 8; size <= PAGE / 2; size = sizes.getLast() + 1) {
        byte[] bytes = new byte[size];
        storage.write(tx -> tx.root().f(bytes));
        sizes.add((int) (storage.stats().usedBytes() - empty));
      }
      storage.check().orThrow();
    }
    assertThat(sizes).isEqualTo(DOC.sizeClasses());
  }

  @Test
  void registryIsFoundByTheDocumentedHash() {
    long seed = anchor("registrySeed");
    long multiplier = ((seed ^ 0x243F6A8885A308D3L) * 0x9E3779B97F4A7C15L) | 1;
    long state = fold(seed ^ (2 * 6), multiplier);
    state = fold(state ^ number("shared".getBytes(ISO_8859_1), 0, 6), multiplier);
    long hash = fold(state ^ 0x243F6A8885A308D3L, 0x9E3779B97F4A7C15L);
    long word = anchor("registryRoot");
    for (; DOC.bits(word, "Blob word.form") != 3; hash >>>= 4) {
      assertThat(word).isNotZero();
      word = number(space, word + 8 * (hash & 15), 8);
    }
    assertThat(word).isEqualTo(field(INTERNED_TEXT));
    assertThat(anchor("registrySize")).isEqualTo(2);
  }

  private static long fold(long left, long right) {
    BigInteger product =
        new BigInteger(Long.toUnsignedString(left))
            .multiply(new BigInteger(Long.toUnsignedString(right)));
    return product.longValue() ^ product.shiftRight(64).longValue();
  }

  @Test
  void catalog() {
    List<String> types = List.of("int", "String", "String", "String", "Instant", "byte[]");
    int[] offsets = {INT, SHORT_TEXT, WIDE_TEXT, INTERNED_TEXT, INSTANT, BYTES};
    StringBuilder fields = new StringBuilder();
    StringBuilder slots = new StringBuilder();
    for (int i = 0; i < offsets.length; i++) {
      String field = string(Character.toString('a' + i)) + type(types.get(i));
      fields.append(field);
      slots.append(field).append((char) offsets[i]);
    }
    String definition = string("R") + "\1" + "\0" + "\6" + fields;
    String layout = "\1" + type("R") + (char) (BYTES + 8) + "\6" + slots;
    assertThat(new String(blob(anchor("catalog")), ISO_8859_1))
        .isEqualTo(string("R") + "\1" + definition + "\1" + layout + "\0" + "\0");
    assertThat(anchor("generation")).isEqualTo(1);
  }

  private static String string(String text) {
    return (char) text.length() + text;
  }

  private static String type(String name) {
    return string(name) + "\0" + string("");
  }
}

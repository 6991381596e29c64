package ptypes.api.codec;

import java.net.URI;
import java.net.URISyntaxException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import ptypes.api.Type;
import ptypes.api.spi.Memory;

/**
 * A URI as its text. It comes back as it was spelled, and as a key goes by {@link URI#equals},
 * which ignores the case of the scheme, of the host and of escapes.
 */
final class UriCodec extends BlobCodec {
  private static final Comparator<@Nullable String> NULLS_FIRST =
      Comparator.nullsFirst(Comparator.naturalOrder());

  private UriCodec() {
    super(Type.of("URI"), URI.class);
  }

  static SlotCodec codec() {
    return new UriCodec();
  }

  @Override
  boolean isWellFormed(long word) {
    return Blobs.form(word) == Blobs.INLINE || Blobs.form(word) == Blobs.OWNED;
  }

  @Override
  public Object prepare(Memory memory, @Nullable Object value) {
    Object uri = super.prepare(memory, value);
    if (!uri.equals(parse(uri.toString()))) {
      // URI.relativize can make one, by leaving a colon in the first segment of the path.
      throw new IllegalArgumentException(
          "The URI " + uri + " cannot be stored, since its text does not parse back to it");
    }
    return uri;
  }

  private static @Nullable URI parse(String text) {
    try {
      return new URI(text);
    } catch (URISyntaxException _) {
      return null;
    }
  }

  @Override
  public Object decode(Memory memory, long word) {
    URI uri = parse(Texts.read(memory, checked(memory, word)));
    if (uri == null) {
      throw memory.corrupt(Blobs.block(word), "a URI is not one");
    }
    return uri;
  }

  @Override
  public void verify(Memory memory, long slot) {
    Object _ = read(memory, slot);
  }

  @Override
  public void write(Memory memory, long slot, Object value) {
    memory.putLong(slot, Texts.write(memory, value.toString(), Blobs.OWNED));
  }

  @Override
  public long hash(Object value, long seed) {
    long hash = seed;
    for (String part : partsOf((URI) value)) {
      hash = part == null ? Hashes.finish(hash) : Texts.hash(part, hash);
    }
    return hash;
  }

  @Override
  public long hashAt(Memory memory, long slot, long seed) {
    return hash(read(memory, slot), seed);
  }

  /**
   * The order of {@link URI#compareTo}, except that an authority that is no host sorts as if it
   * were. Among both kinds the JDK's order has cycles, in which a tree would lose keys.
   */
  @Override
  protected int compare(Object left, Object right) {
    return Arrays.compare(partsOf((URI) left), partsOf((URI) right), NULLS_FIRST);
  }

  @Override
  public Comparator<Object> comparator() {
    return this::compare;
  }

  /** Returns what tells a URI from others, most significant first. Part of the file format. */
  private static @Nullable String[] partsOf(URI uri) {
    String host = uri.getHost();
    return new @Nullable String[] {
      inLowerCase(uri.getScheme()),
      uri.isOpaque() ? withLowerEscapes(uri.getRawSchemeSpecificPart()) : null,
      withLowerEscapes(uri.getRawUserInfo()),
      host == null ? withLowerEscapes(uri.getRawAuthority()) : inLowerCase(host),
      uri.getPort() < 0 ? null : HexFormat.of().toHexDigits(uri.getPort()),
      withLowerEscapes(uri.getRawPath()),
      withLowerEscapes(uri.getRawQuery()),
      withLowerEscapes(uri.getRawFragment())
    };
  }

  private static @Nullable String inLowerCase(@Nullable String part) {
    return part == null ? null : part.toLowerCase(Locale.ROOT);
  }

  private static @Nullable String withLowerEscapes(@Nullable String part) {
    if (part == null || part.indexOf('%') < 0) {
      return part;
    }
    char[] chars = part.toCharArray();
    for (int i = 1; i < chars.length; i++) {
      if (chars[i - 1] == '%' || (i > 1 && chars[i - 2] == '%')) {
        chars[i] = Character.toLowerCase(chars[i]);
      }
    }
    return String.valueOf(chars);
  }
}

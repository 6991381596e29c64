package ptypes.examples.bloom.internal;

import java.nio.charset.StandardCharsets;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import ptypes.api.spi.ValueType;

/** Stores a {@link Locale} as its language tag, such as {@code de-CH}. */
final class LocaleType implements ValueType<Locale> {
  @Override
  public String name() {
    return "Locale";
  }

  @Override
  public Class<Locale> javaType() {
    return Locale.class;
  }

  @Override
  public byte[] encode(Locale value) {
    String tag = value.toLanguageTag();
    // A tag leaves out what is ill-formed. What is thrown here comes before any change.
    if (!Locale.forLanguageTag(tag).equals(value)) {
      throw new IllegalArgumentException("The locale " + value + " has no language tag");
    }
    return tag.getBytes(StandardCharsets.US_ASCII);
  }

  @Override
  public Locale decode(byte[] bytes) {
    String tag = new String(bytes, StandardCharsets.US_ASCII);
    Locale locale = Locale.forLanguageTag(tag);
    if (!locale.toLanguageTag().equals(tag)) {
      throw new IllegalArgumentException(tag + " is no language tag");
    }
    return locale;
  }

  @Override
  public Optional<Comparator<Locale>> order() {
    return Optional.of(Comparator.comparing(Locale::toLanguageTag));
  }
}

package ptypes.mmap.region;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.lang.foreign.MemorySegment;
import java.util.Objects;

/** Bytes of a map, each seen as the character with the same number. */
public final class CharView implements CharSequence {
  private final View view;

  public CharView(View view) {
    long length = view.memory().byteSize();
    if (length > Integer.MAX_VALUE) {
      throw new IllegalArgumentException(
          length + " bytes are too many for a CharSequence; use asCharSequence(start, end)");
    }
    this.view = view;
  }

  @Override
  public int length() {
    return (int) memory().byteSize();
  }

  @Override
  public char charAt(int index) {
    synchronized (view.owner()) {
      return (char)
          Byte.toUnsignedInt(memory().get(JAVA_BYTE, Objects.checkIndex(index, length())));
    }
  }

  @Override
  public CharSequence subSequence(int start, int end) {
    Objects.checkFromToIndex(start, end, length());
    return new CharView(
        new View(view.owner(), view.region(), memory().asSlice(start, end - start)));
  }

  @Override
  public String toString() {
    synchronized (view.owner()) {
      return new String(memory().toArray(JAVA_BYTE), ISO_8859_1);
    }
  }

  private MemorySegment memory() {
    if (!view.isValid()) {
      throw new IllegalStateException(view.whyInvalid());
    }
    return view.memory();
  }
}

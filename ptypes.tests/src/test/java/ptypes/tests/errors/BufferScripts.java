package ptypes.tests.errors;

import java.lang.foreign.MemorySegment;
import java.nio.LongBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;
import ptypes.api.Structure;
import ptypes.collections.Buffer;

/** A buffer of more than a page. */
final class BufferScripts {
  private static final long[] DATA = LongStream.range(0, 600).toArray();

  interface Root extends Structure {
    Buffer<Long> buffer();
  }

  private static final class Model {
    long[] shape = {0};
    long[] elements = {};

    void resize(long... lengths) {
      shape = lengths;
      elements = Arrays.copyOf(elements, (int) Arrays.stream(lengths).reduce(1, (a, b) -> a * b));
    }
  }

  private BufferScripts() {}

  static List<Script<?, ?>> all() {
    return List.of(
        new Script<Buffer<Long>, Model>("Buffer", Root.class, Root::buffer, Model::new)
            .contents(BufferScripts::contents, m -> contents(m.shape, m.elements.clone()))
            .refill(
                (b, _) -> {
                  b.resize(DATA.length);
                  b.write(0, MemorySegment.ofArray(DATA));
                },
                (m, _) -> {
                  m.resize(DATA.length);
                  m.elements = DATA.clone();
                })
            .add("reshape", (b, _) -> b.reshape(20, 30), (m, _) -> m.resize(20, 30))
            .add("grow", (b, _) -> b.resize(3, 400), (m, _) -> m.resize(3, 400))
            .add("shrink", (b, _) -> b.resize(7), (m, _) -> m.resize(7))
            .add("empty", (b, _) -> b.resize(0), (m, _) -> m.resize(0))
            .add("set", (b, _) -> b.set(5, -1L), (m, _) -> m.elements[5] = -1)
            .add("setLong", (b, _) -> b.setLong(599, -1), (m, _) -> m.elements[599] = -1)
            .add(
                "write",
                (b, _) -> b.write(10, MemorySegment.ofArray(new long[580])),
                (m, _) -> Arrays.fill(m.elements, 10, 590, 0))
            .add(
                "write its own view",
                (b, _) -> b.write(1, b.view().asSlice(0, 599 * Long.BYTES)),
                (m, _) -> System.arraycopy(DATA, 0, m.elements, 1, 599)));
  }

  private static Object contents(Buffer<Long> buffer) {
    long[] elements = new long[(int) buffer.size()];
    buffer.read(0, MemorySegment.ofArray(elements));
    return contents(buffer.shape(), elements);
  }

  private static Object contents(long[] shape, long[] elements) {
    return List.of(Arrays.toString(shape), LongBuffer.wrap(elements));
  }
}

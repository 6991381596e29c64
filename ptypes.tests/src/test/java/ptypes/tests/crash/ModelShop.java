package ptypes.tests.crash;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import ptypes.collections.Buffer;

/** A shop made of {@code java.util}, which says what a stored one must hold. */
final class ModelShop implements Shop {
  private final Map<Integer, Item> items = new HashMap<>();
  private final NavigableMap<Long, String> prices = new TreeMap<>();
  private final List<String> log = new ArrayList<>();
  private final Set<String> tags = new HashSet<>();
  private final List<Long> seals = new ArrayList<>();
  private byte[] frame;
  private long[] samples = {};
  private long lastChange;

  /** Returns the contents of a shop after the changes with these seeds. */
  static Object after(List<Long> seeds) {
    ModelShop shop = new ModelShop();
    seeds.forEach(shop::change);
    return shop.contents();
  }

  void change(long seed) {
    change(seed, ModelItem::new, UnaryOperator.identity());
  }

  @Override
  public long lastChange() {
    return lastChange;
  }

  @Override
  public void lastChange(long seed) {
    lastChange = seed;
  }

  @Override
  public Map<Integer, Item> items() {
    return items;
  }

  @Override
  public NavigableMap<Long, String> prices() {
    return prices;
  }

  @Override
  public List<String> log() {
    return log;
  }

  @Override
  public Set<String> tags() {
    return tags;
  }

  @Override
  public List<Long> seals() {
    return seals;
  }

  @Override
  public byte[] frame() {
    return frame;
  }

  @Override
  public void frame(byte[] frame) {
    this.frame = frame;
  }

  @Override
  public Buffer<Long> samples() {
    throw new AssertionError("The model keeps its samples in an array");
  }

  @Override
  public void putSample(int size, int index, long value) {
    samples = Arrays.copyOf(samples, size);
    samples[index] = value;
  }

  @Override
  public List<Long> copySamples() {
    return Arrays.stream(samples).boxed().toList();
  }

  private static final class ModelItem implements Item {
    private String label;
    private Item partner;

    @Override
    public String label() {
      return label;
    }

    @Override
    public void label(String label) {
      this.label = label;
    }

    @Override
    public Item partner() {
      return partner;
    }

    @Override
    public void partner(Item partner) {
      this.partner = partner;
    }
  }
}

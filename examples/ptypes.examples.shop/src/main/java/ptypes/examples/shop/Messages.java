package ptypes.examples.shop;

import java.time.Instant;
import java.util.List;
import java.util.Objects;

/** What the shop is asked, and what it answers. */
final class Messages {
  private Messages() {}

  record NewCustomer(String email, String name) {
    NewCustomer {
      require(email != null && email.contains("@"), "a customer needs an email address");
    }
  }

  record NewProduct(String sku, long cents, int stock) {
    NewProduct {
      require(sku != null && cents >= 0 && stock >= 0, "a product needs a sku, cents and stock");
    }
  }

  record Item(String sku, int quantity) {
    Item {
      require(sku != null && quantity > 0, "an item needs a sku and a quantity above zero");
    }
  }

  record NewOrder(String email, List<Item> items) {
    NewOrder {
      require(
          email != null && items != null && !items.isEmpty(),
          "an order needs an email address and items");
      require(items.stream().allMatch(Objects::nonNull), "an item cannot be null");
      items = List.copyOf(items);
    }
  }

  record Receipt(long id, Instant placed, List<Entry> lines) {
    record Entry(Sku product, int quantity, long cents) {}

    record Sku(String sku) {}
  }

  private static void require(boolean holds, String otherwise) {
    if (!holds) {
      throw new IllegalArgumentException(otherwise);
    }
  }
}

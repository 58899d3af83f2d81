package shop;

import java.util.ArrayList;
import java.util.List;

public class Cart {
  private final List<Item> items = new ArrayList<>();

  public void add(Item item) {
    items.add(item);
  }

  public long shippingCents() {
    long total = items.stream().mapToLong(Item::cents).sum();
    if (total < 5000) {
      // Small orders pay for postage.
      return 495;
    } else {
      return 0;
    }
  }
}

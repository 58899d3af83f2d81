package shop;

public class Item {
	private final String name;
	private final long cents;
	private int stock;

	public Item(String name, long cents) {
		this.name = name;
		this.cents = cents;
	}

	public long cents() {
		return cents;
	}

	public String label() {
		if (stock == 0) {
			return name + " (sold out)";
		} else {
			return name;
		}
	}

	public class Delivery {
		public void receive(int count) {
			stock += count;
		}
	}
}

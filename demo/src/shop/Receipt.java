package shop;

public class Receipt
{
    private final StringBuilder lines = new StringBuilder();

    public void print(Cart cart)
    {
        long shipping = cart.shippingCents();
        if (shipping != 0)
        {
            lines.append("Shipping: ");
            lines.append(shipping / 100.0);
        }
        else
        {
            lines.append("Free shipping");
        }
        System.out.println(lines);
    }
}

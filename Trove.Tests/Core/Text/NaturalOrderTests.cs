using CsCheck;
using Trove.Core.Text;

namespace Trove.Tests.Core.Text;

public class NaturalOrderTests
{
    private static readonly Gen<byte[]> Keys = Gen.Char["ab 0019-é"].Array[0, 12].Select(chars => NaturalOrder.Key(new string(chars)));

    [Fact]
    public void Names_sort_as_people_expect() => Assert.Equal(
        ["Bin 2", "bin 3", "Bin 10", "Bin 99999999999999999999999", "Éclair", "Zebra"],
        new[] { "Zebra", "Bin 10", "Éclair", "Bin 99999999999999999999999", "bin 3", "Bin 2" }.Order(NaturalOrder.Comparer));

    [Fact]
    public void The_order_is_total_and_the_heads_agree_with_it() => Gen.Select(Keys, Keys, Keys).Sample(
        (a, b, c) =>
        {
            var order = Math.Sign(NaturalOrder.Compare(a, b));
            Assert.Equal(-order, Math.Sign(NaturalOrder.Compare(b, a)));
            Assert.False(order <= 0 && NaturalOrder.Compare(b, c) <= 0 && NaturalOrder.Compare(a, c) > 0);
            Assert.Contains(NaturalOrder.Head(a).CompareTo(NaturalOrder.Head(b)), new[] { 0, order });
        },
        seed: "0000000000aa",
        iter: 20_000);
}

using System.Globalization;
using Trove.Core.Units;

namespace Trove.Tests.Core.Units;

public class QuantityTests
{
    private static readonly CurrencyRates Rates = CurrencyRates.Default;

    [Theory]
    [InlineData("1 ft", "12 in")]
    [InlineData("1 mi", "1.609344 km")]
    [InlineData("1 lb", "16 oz")]
    [InlineData("1 st", "6.35029318 kg")]
    [InlineData("1 cup", "48 tsp")]
    [InlineData("1 gal", "231 in³")]
    [InlineData("1 imp pt", "568.26125 ml")]
    [InlineData("1 mi²", "640 ac")]
    [InlineData("140 °F", "60 °C")]
    [InlineData("-40 °F", "-40 °C")]
    [InlineData("32 °F", "0 °C")]
    [InlineData("0 K", "-459.67 °F")]
    [InlineData("0.001 µF", "1000 pF")]
    [InlineData("1 KiB", "1.024 kB")]
    [InlineData("8 Mbit", "1 MB")]
    [InlineData("1 gross", "12 dozen")]
    [InlineData("1 yr", "12 mo")]
    [InlineData("3000 rpm", "50 Hz")]
    public void Equal_quantities_convert_exactly_both_ways(string left, string right)
    {
        var (a, b) = (Of(left), Of(right));

        Assert.Equal((right, left), (a.To(b.Unit, Rates).ToString(), b.To(a.Unit, Rates).ToString()));
        Assert.Equal(a.ToBase(Rates), b.ToBase(Rates));
    }

    [Fact]
    public void A_quotient_that_does_not_end_has_twenty_digits() =>
        Assert.Equal(0.083333333333333333333m, Of("1 in").To(UnitCatalog.Find("ft"), Rates)?.Value);

    [Fact]
    public void Every_value_comes_back_from_its_base_value_and_keeps_its_order()
    {
        var random = new Random(1);
        foreach (var unit in UnitCatalog.Categories.SelectMany(category => category.Units))
        {
            for (var i = 0; i < 200; i++)
            {
                var places = (byte)random.Next(unit.Category.IsMoney ? 3 : 7);
                var value = i == 0 ? 0 : new decimal(random.Next() >> random.Next(31), 0, 0, i % 2 == 0, places);
                var quantity = new Quantity(value, unit);

                Assert.Equal(quantity, Quantity.FromBase(quantity.ToBase(Rates).Value, unit, Rates));
                Assert.True(quantity.ToBase(Rates) < new Quantity(value + 0.000001m, unit).ToBase(Rates));
            }
        }
    }

    [Fact]
    public void Money_converts_by_the_given_rates_and_not_without_one()
    {
        var rates = new CurrencyRates(default, new Dictionary<string, decimal> { ["EUR"] = 0.8m, ["JPY"] = 160, ["GBP"] = 0 });

        Assert.Equal(Of("400 JPY"), Of("2 EUR").To(UnitCatalog.Find("JPY"), rates));
        Assert.Equal(2.5m, Of("2 EUR").ToBase(rates));
        Assert.Equal(Of("5 KES"), Of("5 KES").To(UnitCatalog.Find("KES"), rates));
        Assert.Null(Of("5 KES").ToBase(rates));
        Assert.Null(Of("5 GBP").ToBase(rates));
    }

    [Theory]
    [InlineData("1 kg", "m")]
    [InlineData("79228162514264337593543950335 kg", "g")]
    [InlineData("0.0000000000000000000000000001 g", "kg")]
    public void What_cannot_be_converted_gives_nothing(string quantity, string unit) =>
        Assert.Null(Of(quantity).To(UnitCatalog.Find(unit), Rates));

    [Theory]
    [InlineData("7.5 USD", "en-US", "$7.50")]
    [InlineData("-3 USD", "en-US", "-$3.00")]
    [InlineData("0.002300 USD", "en-US", "$0.0023")]
    [InlineData("1200 JPY", "en-US", "¥1,200")]
    [InlineData("5 CHF", "en-US", "CHF 5.00")]
    [InlineData("1.5 KWD", "en-US", "KWD 1.500")]
    [InlineData("1234.5 EUR", "de-DE", "1.234,50 €")]
    [InlineData("1.5 kg", "de-DE", "1,5 kg")]
    [InlineData("25.0 kΩ", "en-US", "25.0 kΩ")]
    [InlineData("20 °C", "en-US", "20 °C")]
    public void Display_follows_the_culture_and_hides_no_digit(string quantity, string culture, string expected) =>
        Assert.Equal(expected, Of(quantity).Display(new CultureInfo(culture)));

    [Theory]
    [InlineData("3.3069339327731637108 lb", "3.30693 lb")]
    [InlineData("12345678.9 g", "12345679 g")]
    [InlineData("2.0618556701 USD", "2.06 USD")]
    [InlineData("0.0023456 USD", "0.0023 USD")]
    public void A_converted_value_is_rounded_for_reading(string quantity, string expected) =>
        Assert.Equal(expected, Of(quantity).Rounded().ToString());

    private static Quantity Of(string text) =>
        new(decimal.Parse(text.Split(' ')[0], CultureInfo.InvariantCulture), UnitCatalog.Find(text.Split(' ', 2)[1]));
}

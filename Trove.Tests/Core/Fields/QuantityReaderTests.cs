using System.Globalization;
using Trove.Core.Fields;
using Trove.Core.Text;
using Trove.Core.Units;

namespace Trove.Tests.Core.Fields;

public class QuantityReaderTests
{
    [Theory]
    [InlineData("1.5 kg", "g", "1.5 kg")]
    [InlineData("1,5KG", "g", "1.5 kg")]
    [InlineData("1 234,50 lbs.", "g", "1234.50 lb")]
    [InlineData("250", "g", "250 g")]
    [InlineData("4k7", "Ω", "4.7 kΩ")]
    [InlineData("4k7 ohm", "Ω", "4.7 kΩ")]
    [InlineData("4R7", "Ω", "4.7 Ω")]
    [InlineData("R47", "Ω", "0.47 Ω")]
    [InlineData("100R", "Ω", "100 Ω")]
    [InlineData("2M2", "Ω", "2.2 MΩ")]
    [InlineData("10K", "Ω", "10 kΩ")]
    [InlineData("8.3m", "Ω", "8.3 mΩ")]
    [InlineData("1.5M", "Ω", "1.5 MΩ")]
    [InlineData("25.0 kΩ", "Ω", "25.0 kΩ")]
    [InlineData("4n7", "F", "4.7 nF")]
    [InlineData("100n", "F", "100 nF")]
    [InlineData("0.0047 µF", "F", "0.0047 µF")]
    [InlineData("22e-9", "F", "0.000000022 F")]
    [InlineData("3V3", "V", "3.3 V")]
    [InlineData("1/4W", "W", "0.25 W")]
    [InlineData("10K", "°C", "10 K")]
    [InlineData("−40 F", "°C", "-40 °F")]
    [InlineData("8.3m", "cm", "8.3 m")]
    [InlineData("$5.48", "EUR", "5.48 USD")]
    [InlineData("$5.48", "CAD", "5.48 CAD")]
    [InlineData("$5 CAD", "USD", "5 CAD")]
    [InlineData("-$3", "USD", "-3 USD")]
    [InlineData("$-3", "USD", "-3 USD")]
    [InlineData("$.99", "USD", "0.99 USD")]
    [InlineData("€1.5k", "USD", "1500 EUR")]
    [InlineData("12 €", "USD", "12 EUR")]
    [InlineData("USD 7.5", "EUR", "7.5 USD")]
    [InlineData("CHF 1'234.50", "EUR", "1234.50 CHF")]
    [InlineData("49 kr", "NOK", "49 NOK")]
    [InlineData("R47", "ZAR", "47 ZAR")]
    [InlineData("1/2 cup", "ml", "0.5 cup")]
    [InlineData("1 1/2 tsp", "ml", "1.5 tsp")]
    [InlineData("1½ oz", "ml", "1.5 fl oz")]
    [InlineData("½", "cup", "0.5 cup")]
    [InlineData("1-3/8\"", "mm", "1.375 in")]
    [InlineData("5 ft 3 in", "m", "63 in")]
    [InlineData("5'11\"", "m", "71 in")]
    [InlineData("1 lb 4 oz", "g", "20 oz")]
    [InlineData("1h30m", "s", "90 min")]
    [InlineData("-1h 2m 3s", "s", "-3723 s")]
    [InlineData("12 m2", "ft²", "12 m²")]
    public void A_quantity_is_read_as_its_author_meant_it(string text, string defaultUnit, string expected)
    {
        var read = Read(text, defaultUnit);

        Assert.Equal(expected, read.Problem ?? read.Value.ToString());
    }

    [Theory]
    [InlineData("3 ml", "g", "'3 ml' measures volume, not mass.")]
    [InlineData("5 m", "g", "measures length, not mass")]
    [InlineData("$5", "g", "measures currency, not mass")]
    [InlineData("5 F", "m", "not length")]
    [InlineData("5m2", "m", "measures area, not length")]
    [InlineData("5 miliohm", "Ω", "'miliohm' is not a unit of resistance")]
    [InlineData("1,234 kg", "g", "ambiguous")]
    [InlineData("1e40 kg", "g", "too large")]
    [InlineData("1h30", "s", "not a number with a unit")]
    [InlineData("3 in 5 ft", "m", "not a number with a unit")]
    [InlineData("1 kg 2 m", "g", "not a number with a unit")]
    [InlineData("5 EUR 3 USD", "USD", "not a number with a unit")]
    [InlineData("€5 USD", "USD", "not a number with a unit")]
    [InlineData("10-12 cm", "m", "not a number with a unit")]
    [InlineData("1/0 cup", "ml", "not a number with a unit")]
    [InlineData("1N4148", "F", "not a number with a unit")]
    [InlineData("M3", "Ω", "not a number with a unit")]
    [InlineData("about 5 kg", "g", "not a number with a unit")]
    [InlineData("", "g", "not a number with a unit")]
    public void What_does_not_fit_is_refused_with_the_reason(string text, string defaultUnit, string reason) =>
        Assert.Contains(reason, Read(text, defaultUnit).Problem);

    [Theory]
    [InlineData("8 oz", "8 oz")]
    [InlineData("100mW", "100 mW")]
    [InlineData("50v", "50 V")]
    [InlineData("4R7", "4.7 Ω")]
    [InlineData("3V3", "3.3 V")]
    [InlineData("4n7F", "4.7 nF")]
    [InlineData("1h30m", "90 min")]
    [InlineData("£3", "3 GBP")]
    [InlineData("12", "'12' needs a unit.")]
    [InlineData("4k7", "'4k7' is not a number with a unit.")]
    [InlineData("3 pen", "'pen' is not a known unit.")]
    public void With_no_category_the_text_must_name_its_unit(string text, string expected)
    {
        var read = QuantityReader.Read(text, TextStyle.Neutral, null, null);

        Assert.Equal(expected, read.Problem ?? read.Value.ToString());
    }

    [Theory]
    [InlineData("1.5 kΩ", true)]
    [InlineData("470", true)]
    [InlineData("$5.48", true)]
    [InlineData("4k7", false)]
    [InlineData("10k", false)]
    [InlineData("22e-9", false)]
    [InlineData("1/2 cup", false)]
    [InlineData("5 ft 3 in", false)]
    public void Notation_is_told_from_a_plain_number_and_unit(string text, bool expected)
    {
        Assert.True(QuantityReader.Read(text, TextStyle.Neutral, null, UnitCatalog.Find("Ω"), out var isPlain).Ok);
        Assert.Equal(expected, isPlain);
    }

    [Theory]
    [InlineData("en-US")]
    [InlineData("en-IN")]
    [InlineData("de-DE")]
    [InlineData("de-CH")]
    [InlineData("fr-FR")]
    [InlineData("sv-SE")]
    [InlineData("nl-NL")]
    public void What_is_displayed_is_read_back(string cultureName)
    {
        var culture = new CultureInfo(cultureName);
        var random = new Random(1);
        foreach (var unit in UnitCatalog.Categories.SelectMany(category => category.Units))
        {
            var quantity = new Quantity(new decimal(random.Next(), 0, 0, random.Next(2) == 0, (byte)random.Next(8)), unit);

            var read = QuantityReader.Read(quantity.Display(culture), TextStyle.Of(culture), unit.Category, null);

            Assert.Equal((null, quantity), (read.Problem, read.Value));
        }
    }

    [Fact]
    public void No_text_throws_and_what_is_read_can_be_written_and_read_again()
    {
        var pieces = "0|1|47|000|79228162514264337593543950335|.|,| |-|/|½|e|k|M|R|m|ft|in|h|'|\"|$|USD|°C|dozen|\0|\uD83D".Split('|');
        var random = new Random(1);
        for (var i = 0; i < 100_000; i++)
        {
            var text = string.Concat(random.GetItems(pieces, random.Next(7)));
            var category = UnitCatalog.Categories.ElementAtOrDefault(random.Next(20));

            if (QuantityReader.Read(text, TextStyle.Neutral, category, category?.Units[^1]) is { Ok: true, Value: var quantity })
            {
                Assert.Equal((text, quantity), (text, QuantityReader.Read(quantity.ToString(), TextStyle.Neutral, null, null).Value));
            }
        }
    }

    [Fact]
    public void Plain_cells_are_read_without_allocating()
    {
        var ohm = UnitCatalog.Find("Ω");
        bool ReadAll() => QuantityReader.Read("1,234.5 kΩ", TextStyle.Neutral, ohm.Category, ohm).Ok
            & QuantityReader.Read("4k7", TextStyle.Neutral, ohm.Category, ohm).Ok
            & QuantityReader.Read("$5.48", TextStyle.Neutral, null, null).Ok
            & NumberReader.Read("22e-9", TextStyle.Neutral).Ok
            & BooleanReader.Read("TRUE").Ok;
        Assert.True(ReadAll());

        var before = GC.GetAllocatedBytesForCurrentThread();
        ReadAll();

        Assert.Equal(0, GC.GetAllocatedBytesForCurrentThread() - before);
    }

    private static Parsed<Quantity> Read(string text, string defaultUnit)
    {
        var unit = UnitCatalog.Find(defaultUnit);
        return QuantityReader.Read(text, TextStyle.Neutral, unit.Category, unit);
    }
}

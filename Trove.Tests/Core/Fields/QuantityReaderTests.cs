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

    private static Parsed<Quantity> Read(string text, string defaultUnit)
    {
        var unit = UnitCatalog.Find(defaultUnit);
        return QuantityReader.Read(text, TextStyle.Neutral, unit.Category, unit);
    }
}

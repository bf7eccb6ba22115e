using System.Text.RegularExpressions;
using Trove.Core.Fields;
using Trove.Core.Text;
using Trove.Core.Units;
using Trove.Tests.Support;

namespace Trove.Tests.Core.Units;

public class UnitCatalogTests
{
    [Fact]
    public void Mass_begins_as_Open_Trove_lists_it() => Assert.Equal(
        ["milligram mg", "gram g", "kilogram kg", "ounce oz", "pound lb"],
        UnitCatalog.Category("Mass").Units.Take(5).Select(unit => $"{unit.Name} {unit.Symbol}"));

    [Theory]
    [InlineData("kg", "KG|Kg|kilograms|kilo| kg. ")]
    [InlineData("lb", "lbs|LBS|pounds")]
    [InlineData("oz", "oz|Ounces")]
    [InlineData("ml", "mL|ML|Ml|millilitres|cc")]
    [InlineData("cup", "cup|Cups")]
    [InlineData("m", "m|M|metre")]
    [InlineData("in", "inches|\"")]
    [InlineData("ft", "feet|'|Ft")]
    [InlineData("Ω", "\u03A9|\u2126|ohm|Ohms")]
    [InlineData("kΩ", "k\u2126|KΩ|kohm|KOhm|kiloohm")]
    [InlineData("mΩ", "mohm|mOhm|milliohms")]
    [InlineData("MΩ", "Mohm|MOHM|megohm")]
    [InlineData("µF", "\u00B5F|\u03BCF|uF|uf|UF")]
    [InlineData("pF", "pf|PF")]
    [InlineData("mW", "mW|mw")]
    [InlineData("MW", "MW|Mw")]
    [InlineData("MHz", "mhz|MHZ")]
    [InlineData("mHz", "mHz")]
    [InlineData("GW", "GW|gigawatts")]
    [InlineData("kB", "KB|kb")]
    [InlineData("MB", "MB|mb")]
    [InlineData("Mbit", "Mb")]
    [InlineData("USD", "$|usd|US$")]
    [InlineData("JPY", "¥|yen")]
    public void A_unit_has_many_spellings(string symbol, string spellings) =>
        Assert.All(spellings.Split('|'), spelling => Assert.Equal(symbol, UnitCatalog.Find(spelling)?.Symbol));

    [Theory]
    [InlineData("oz", "volume", "fl oz")]
    [InlineData("F", "temperature", "°F")]
    [InlineData("c", "temperature", "°C")]
    [InlineData("m", "time", "min")]
    [InlineData("pen", "currency", "PEN")]
    [InlineData("F", "length", null)]
    [InlineData("kg", "volume", null)]
    [InlineData("", "mass", null)]
    public void A_category_settles_what_a_symbol_means(string symbol, string category, string? expected) =>
        Assert.Equal(expected, UnitCatalog.Find(symbol, UnitCatalog.Category(category))?.Symbol);

    [Theory]
    [InlineData("F", "C", "(°F, °C)")]
    [InlineData("oz", "ml", "(fl oz, ml)")]
    [InlineData("oz", "g", "(oz, g)")]
    [InlineData("kg", "m", "")]
    public void Each_of_a_pair_settles_the_other(string from, string to, string expected) =>
        Assert.Equal(expected, UnitCatalog.FindPair(from, to).ToString());

    [Fact]
    public void A_stored_symbol_finds_its_own_unit_with_or_without_the_category() => Assert.All(
        UnitCatalog.Categories.SelectMany(category => category.Units.Concat(category.Prefixed.Values)),
        unit => Assert.Equal(
            (unit, unit, unit),
            (UnitCatalog.Find(unit.Symbol), UnitCatalog.Find(unit.Symbol, unit.Category), UnitCatalog.Find(unit.Name))));

    [Fact]
    public void The_manual_lists_every_category_with_its_units() => Assert.All(
        UnitCatalog.Categories.Where(category => !category.IsMoney),
        category => Assert.Contains($"| {category.Name} | {string.Join(", ", category.Units)} |", Repo.Read("docs/units.md")));

    [Fact]
    public void The_manual_s_examples_are_read_as_it_says()
    {
        var examples = Regex.Matches(Repo.Read("docs/units.md"), @"\| `(.+)` \| (.+) \| (.+) \|");

        Assert.NotEmpty(examples);
        Assert.All(examples, example =>
        {
            var unit = UnitCatalog.Find(example.Groups[2].Value);
            var read = QuantityReader.Read(example.Groups[1].Value, TextStyle.Neutral, unit.Category, unit);
            Assert.Equal(example.Groups[3].Value, read.Value.ToString());
        });
    }
}

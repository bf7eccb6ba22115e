using System.Text.Json;
using Trove.Core.Fields;
using Trove.Core.Text;
using Trove.Tests.Support;

namespace Trove.Tests.Core.Fields;

public class FieldTypeTests
{
    [Fact]
    public void Every_type_is_held_to_the_contract()
    {
        var tested = typeof(FieldContract).Assembly.GetTypes().Where(type => type.IsSubclassOf(typeof(FieldContract)))
            .Select(type => ((FieldContract)Activator.CreateInstance(type)).TypeName);
        Assert.Equal(FieldType.All.Select(type => type.Name).Order(), tested.Order());
    }

    [Fact]
    public void Every_type_and_setting_is_documented()
    {
        var page = Repo.Read("docs/schemas.md");
        Assert.All(FieldType.All, type => Assert.Contains($"\n| `{type.Name}` |", page));
        Assert.All(FieldType.All.SelectMany(type => type.SettingKeys), key => Assert.Contains($"`{key}`", page));
    }

    [Theory]
    [InlineData("purchase_price", "Purchase price")]
    [InlineData("yearOfBirth", "Year of birth")]
    [InlineData("pH", "pH")]
    [InlineData("No. of discs", "No. of discs")]
    [InlineData("größe", "Größe")]
    [InlineData("_", "_")]
    public void A_label_reads_as_words(string name, string label) => Assert.Equal(label, Labels.Of(name));
}

public class StringFieldTests() : FieldContract(
    "string", "", ["\"0603\"", "\" a, \\\"b\\\"\\n\"", "\"[1]\""], ["{\"a\":1}", "[\"a\",\"b\"]"])
{
    [Fact]
    public void Half_a_surrogate_pair_is_refused() => Assert.Contains("Unicode", Field.Read(JsonElement.Parse("\"\\ud800\"")).Problem);

    [Fact]
    public void Text_past_the_limit_is_refused() => Assert.Contains("longer than", Shown(new string('x', Field.MaxTextLength + 1)));
}

public class TextareaFieldTests() : FieldContract("textarea", "", ["\"Shade grown.\\n  Keep cold. \""], ["{}"]);

public class IntFieldTests() : FieldContract(
    "int", ", 'min': 0", ["0", "1997", "12345678901234567890"], ["1.5", "-1", "\"a few\"", "true", "1e40"])
{
    [Theory]
    [InlineData("1997.0", "1997")]
    [InlineData("42055", "42,055")]
    public void It_is_shown_without_decimals(string typed, string shown) => Assert.Equal(shown, Shown(typed));
}

public class FloatFieldTests() : FieldContract("float", ", 'max': 2000", ["12.50", "1.234", "-0.000000022"], ["2000.1", "1e-40", "\"NaN\""])
{
    [Fact]
    public void A_German_number_keeps_its_value_and_its_zero() => Assert.Equal("12,50", Shown(Shown("12,50", "de-DE"), "de-DE"));
}

public class BooleanFieldTests() : FieldContract("boolean", "", ["true", "false"], ["\"maybe\"", "2"]);

public class DateTimeFieldTests() : FieldContract(
    "datetime", "", ["\"2026-04-10T08:30\"", "\"2026-04-10\"", "\"2026-04-10T23:30:05+13:00\""], ["\"soon\"", "\"2026-02-30\"", "20260410"])
{
    [Theory]
    [InlineData("2024-06-01T00:30-08:00", "1 June 2024, 00:30 -08:00")]
    [InlineData("2024-06-01T23:30+13:00", "1 June 2024, 23:30 +13:00")]
    [InlineData("2024-06-01", "1 June 2024")]
    public void No_time_zone_moves_it(string typed, string shown) => Assert.Equal(shown, Shown(typed, "en-GB"));
}

public class DateFieldTests() : FieldContract("date", "", ["\"2026-04-03\"", "\"1890-01-31\""], ["\"2026-04-03T08:30\"", "\"04/03/2024\""])
{
    [Fact]
    public void Midnight_is_its_day() => Assert.Equal("April 3, 2026", Shown("2026-04-03T00:00"));
}

public class DropdownFieldTests() : FieldContract(
    "dropdown", ", 'dropdown-items': ['Top', 'Sweet, malty']", ["\"Top\"", "\"Sweet, malty\""], ["\"Hat\""])
{
    [Fact]
    public void Letter_case_is_forgiven() => Assert.Equal("Top", Shown(" TOP "));

    [Fact]
    public void A_custom_value_needs_leave() =>
        Assert.Equal(new TextValue("Hat"), Make(", 'options': ['Top'], 'allow_custom': true").Parse("Hat", TextStyle.Neutral).Value);
}

public class MultiselectFieldTests() : FieldContract(
    "multiselect", ", 'options': ['Top', 'Sweet', 'malty', 'Sweet, malty']",
    ["[\"Top\",\"Sweet, malty\"]", "[\"Sweet\",\"malty\"]", "[\"Sweet, malty\"]"], ["[\"Top\",\"Hat\"]"])
{
    [Theory]
    [InlineData("top, TOP,sweet", "Top, Sweet")]
    [InlineData("Top; Sweet, malty", "Top, Sweet, malty")]
    [InlineData("[\"Top\"]", "Top")]
    public void Typed_lists_are_split(string typed, string shown) => Assert.Equal(shown, Shown(typed));
}

public class UnitFieldTests() : FieldContract(
    "unit",
    ", 'unit_category': 'resistance', 'default_unit': 'Ω', 'min': 0",
    ["{\"value\":1.234,\"unit\":\"kΩ\"}", "{\"value\":10,\"unit\":\"ohm\"}", "{\"value\":4.7,\"unit\":\"kΩ\",\"text\":\"4k7\"}"],
    ["{\"value\":1,\"unit\":\"kg\"}", "\"5 miliohm\"", "{\"unit\":\"Ω\"}", "\"-1k\""])
{
    [Theory]
    [InlineData("4k7")]
    [InlineData("4R7")]
    [InlineData("25.0 kΩ")]
    public void It_is_shown_as_typed(string typed) => Assert.Equal(typed, Shown(typed));

    [Theory]
    [InlineData("0.0047 µF", "0.0047 µF", "0.0000000047")]
    [InlineData("22e-9", "22e-9 F", "0.000000022")]
    public void Small_values_are_exact(string typed, string shown, string farads)
    {
        var field = Make(", 'unit_category': 'capacitance', 'default_unit': 'F'");
        var value = (QuantityValue)field.Read(JsonSerializer.SerializeToElement(typed)).Value;
        Assert.Equal((typed, shown), (value.Text, field.Format(value)));
        Assert.Equal(NumberReader.Read(farads, TextStyle.Neutral).Value, value.Quantity.ToBase(Trove.Core.Units.CurrencyRates.Default));
    }

    [Theory]
    [InlineData("7.5 USD", "$7.50")]
    [InlineData("1200 JPY", "¥1,200")]
    public void Money_is_shown_as_money(string typed, string shown)
    {
        var field = Make(", 'unit_category': 'currency'");
        Assert.Equal(
            shown, field.Display(field.Parse(typed, TextStyle.Neutral).Value, System.Globalization.CultureInfo.GetCultureInfo("en-US")));
    }

    [Fact]
    public void Text_typed_in_one_locale_is_not_misread_in_another()
    {
        var value = Field.Parse("1.234kΩ", new TextStyle(',')).Value;
        Assert.Equal("1234 kΩ", Field.Format(value, new TextStyle('.')));
    }

    [Fact]
    public void Text_that_no_longer_says_the_amount_is_dropped() =>
        Assert.Null(((QuantityValue)Field.Read(LibraryShortcuts.Json("{'value':10,'unit':'kΩ','text':'4k7'}")).Value).Text);
}

public class ComputedFieldTests() : FieldContract("computed", ", 'formula': '1 + 1'", ["2", "0.5"], ["\"two\""])
{
    [Theory]
    [InlineData("33.33333333", "33.3333")]
    [InlineData("0.0000012345", "0.0000012")]
    public void A_long_result_is_shown_short(string result, string shown) => Assert.Equal(shown, Shown(result));
}

public class ImageFieldTests() : FieldContract("image", "", ["1", "27"], ["\"label.png\"", "-1"]);

public class UrlFieldTests() : FieldContract("url", "", ["\"https://example.com/a?b=1,2\""], ["{}"])
{
    [Theory]
    [InlineData("https://www.example.com/tea", "example.com")]
    [InlineData("example.org/tea", "example.org")]
    [InlineData("mailto:shop@example.com", "shop@example.com")]
    public void It_shows_as_its_domain(string typed, string shown) => Assert.Equal(shown, Shown(typed));

    [Theory]
    [InlineData("javascript:alert(1)")]
    [InlineData(" JavaScript://example.com/%0aalert(1)")]
    [InlineData("data:text/html,x")]
    [InlineData("/etc/hosts")]
    [InlineData("ask at the shop")]
    public void Only_web_and_mail_addresses_become_links(string text) => Assert.Null(UrlField.Target(text));
}

public class RatingFieldTests() : FieldContract("rating", "", ["0", "4.5"], ["5.5", "4.3", "-1"]);

public class HierarchyFieldTests() : FieldContract(
    "hierarchy", ", 'hierarchy_options': {'Japan': ['Uji'], 'China': []}", ["\"Japan > Uji\"", "\"China\""], ["\"China > Uji\""])
{
    [Fact]
    public void A_path_counts_for_its_parent()
    {
        var entries = new IndexEntries(Trove.Core.Units.CurrencyRates.Default);
        Field.Index(Field.Parse("japan->uji", TextStyle.Neutral).Value, entries);
        Assert.Equal(["Japan > Uji", "Japan"], entries.Terms);
    }
}

public class LinkFieldTests() : FieldContract(
    "link", "", ["{\"uuid\":\"0190a5b2-8149-7609-bd17-ed014e5bcc0a\",\"name\":\"Pot, [small]\"}"], ["\"Pot\"", "{\"name\":\"Pot\"}"]);

public class RangeFieldTests() : FieldContract(
    "range", "", ["{\"min\":2,\"max\":4}", "{\"min\":-5.5,\"max\":-1}", "{\"min\":2}", "{\"max\":4}"],
    ["{\"min\":4,\"max\":2}", "\"some\""])
{
    [Theory]
    [InlineData("2-4", "2–4")]
    [InlineData("2 to 4", "2–4")]
    [InlineData("2..4", "2–4")]
    [InlineData("-5--1", "-5–-1")]
    [InlineData("3", "3")]
    [InlineData("12+", "12+")]
    public void Its_spellings_are_read(string typed, string shown) => Assert.Equal(shown, Shown(typed));
}

public class ChecklistFieldTests() : FieldContract(
    "checklist",
    "",
    ["[{\"text\":\"Warm, then dry\",\"checked\":true},{\"text\":\"[x] Pour\",\"checked\":false}]",
        "[{\"text\":\"Two\\nlines\",\"checked\":false}]"],
    ["[{\"checked\":true}]", "[{\"text\":\"a\",\"checked\":\"so-so\"}]"]);

public class PairsFieldTests() : FieldContract(
    "kvp", "", ["[{\"key\":\"Harvest\",\"value\":\"First: flush\"}]", "[{\"key\":\"a:b\",\"value\":\"\"}]"], ["[\"loose\"]", "7"]);

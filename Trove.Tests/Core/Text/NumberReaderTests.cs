using System.Globalization;
using Trove.Core.Text;

namespace Trove.Tests.Core.Text;

public class NumberReaderTests
{
    [Theory]
    [InlineData("0", "0")]
    [InlineData(" +12.50 ", "12.50")]
    [InlineData("12,50", "12.50")]
    [InlineData("\u22125", "-5")]
    [InlineData(".5", "0.5")]
    [InlineData("0,125", "0.125")]
    [InlineData("1234,567", "1234.567")]
    [InlineData("1997.0", "1997.0")]
    [InlineData("1.234,50", "1234.50")]
    [InlineData("1,234.50", "1234.50")]
    [InlineData("1 234,50", "1234.50")]
    [InlineData("1\u00A0234\u202F567,891", "1234567.891")]
    [InlineData("1'234.50", "1234.50")]
    [InlineData("1.234.567", "1234567")]
    [InlineData("1,23,45,678.9", "12345678.9")]
    [InlineData("22e-9", "0.000000022")]
    [InlineData("1,5E+3", "1500")]
    [InlineData("0e999999999999", "0")]
    [InlineData("1e-28", "0.0000000000000000000000000001")]
    [InlineData("-79228162514264337593543950335", "-79228162514264337593543950335")]
    [InlineData("0.33333333333333333333333333333333", "0.3333333333333333333333333333")]
    public void A_number_with_one_meaning_is_read_in_every_style(string text, string expected) =>
        Assert.All(new char?[] { null, '.', ',' }, mark => Assert.Equal(expected, Read(text, mark)));

    [Theory]
    [InlineData("1,234", '.', "1234")]
    [InlineData("1,234", ',', "1.234")]
    [InlineData("1.234", '.', "1.234")]
    [InlineData("1.234", ',', "1234")]
    [InlineData("1.234", null, "1.234")]
    public void The_stated_mark_settles_three_digits(string text, char? mark, string expected) => Assert.Equal(expected, Read(text, mark));

    [Theory]
    [InlineData("1,234", "ambiguous")]
    [InlineData("79228162514264337593543950336", "too large")]
    [InlineData("1e99999999999", "too large")]
    [InlineData("1e-29", "too small")]
    [InlineData("1.5e-28", "too small")]
    public void A_number_that_cannot_be_kept_is_refused(string text, string reason) => Assert.Contains(reason, Read(text, null));

    [Fact]
    public void Other_text_is_not_a_number() => Assert.All(
        "|-|.|e5|1e|--1|1-|2,3,4|1.2.3|1,|12 34|1,2345.6|01,234.5|123,45,678|1,234 567|1.234,5.6|192.168.1.1|0x1F|NaN|∞|5 kg".Split('|'),
        text => Assert.Equal($"'{text}' is not a number.", Read(text, null)));

    [Theory]
    [InlineData("12.5", "Dot")]
    [InlineData("1,234,567", "Dot")]
    [InlineData("8,79", "Comma")]
    [InlineData("1 234,567", "Comma")]
    [InlineData("1.234.567", "Comma")]
    [InlineData("1,234", "Ambiguous")]
    [InlineData("1.234", "Ambiguous")]
    [InlineData("1 234", "None")]
    [InlineData("2,3,4", "None")]
    public void A_cell_is_evidence_of_a_decimal_mark(string text, string expected) =>
        Assert.Equal(expected, NumberReader.EvidenceOf(text).ToString());

    [Theory]
    [InlineData("en-US")]
    [InlineData("en-IN")]
    [InlineData("de-DE")]
    [InlineData("de-CH")]
    [InlineData("fr-FR")]
    [InlineData("sv-SE")]
    public void Whatever_a_culture_writes_is_read_back_with_its_scale(string cultureName)
    {
        var culture = new CultureInfo(cultureName);
        var random = new Random(1);
        for (var i = 0; i < 5000; i++)
        {
            int Word(int oneIn) => random.Next(oneIn) == 0 ? random.Next() >> random.Next(31) : 0;
            var number = new decimal(Word(1), Word(3), Word(5), random.Next(2) == 0, (byte)random.Next(i % 2 == 0 ? 5 : 29));

            var read = NumberReader.Read(number.ToString($"N{number.Scale}", culture), TextStyle.Of(culture));

            Assert.Equal((null, number, number.Scale), (read.Problem, read.Value, read.Value.Scale));
        }
    }

    private static string Read(string text, char? mark)
    {
        var read = NumberReader.Read(text, new TextStyle(mark));
        return read.Problem ?? read.Value.ToString(CultureInfo.InvariantCulture);
    }
}

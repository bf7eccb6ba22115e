using System.Globalization;
using CsCheck;
using Trove.Web.Components.Browse;
using Trove.Web.Components.Browse.Facets;

namespace Trove.Tests.Web.Browse;

public sealed class BrowseStateTests
{
    private static readonly Gen<string> Text = Gen.String[Gen.Char["ab +&=#%?\"/\\,東é"], 1, 12];

    [Fact]
    public void Any_state_comes_back_from_its_address() => Gen
        .Select(Text, Text, Text.Array[0, 3], Gen.Enum<ResultLayout>(), Gen.Enum<CardSize>(), Gen.Int[1, 500])
        .Sample(
            (text, sort, columns, layout, size, page) =>
            {
                var state = new BrowseState(7) { Text = text, Sort = sort, Layout = layout, Size = size, Page = page, SchemaId = 2 };

                var read = BrowseState.Read(7, new Uri("http://localhost/" + (state with { Columns = columns }).Url));

                Assert.Equal(columns, read.Columns);
                Assert.Equal(state, read with { Columns = state.Columns });
            },
            seed: "0N0XIzNsQ0O2",
            iter: 200);

    [Theory]
    [InlineData("de-DE", "12,50", "12.50")]
    [InlineData("de-DE", "1.500 g", "1500 g")]
    [InlineData("fr-FR", "1 234,5 €", "1234.5 €")]
    [InlineData("en-US", "$1,200", "$1200")]
    [InlineData("en-US", "-4k7", "-4k7")]
    [InlineData("en-US", "lots", "lots")]
    public void The_end_of_a_range_is_typed_in_the_browsers_locale_and_asked_for_in_none(string locale, string typed, string expected) =>
        Assert.Equal(expected, RangeEnds.ToQuery(typed, CultureInfo.GetCultureInfo(locale)));
}

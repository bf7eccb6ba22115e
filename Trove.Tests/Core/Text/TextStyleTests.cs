using System.Globalization;
using Trove.Core.Text;

namespace Trove.Tests.Core.Text;

public class TextStyleTests
{
    [Theory]
    [InlineData("de-DE", ',', DateOrder.DayFirst)]
    [InlineData("en-GB", '.', DateOrder.DayFirst)]
    [InlineData("en-US", '.', DateOrder.MonthFirst)]
    public void A_culture_gives_its_decimal_mark_and_date_order(string culture, char mark, DateOrder order) =>
        Assert.Equal(new TextStyle(mark, order), TextStyle.Of(CultureInfo.GetCultureInfo(culture)));
}

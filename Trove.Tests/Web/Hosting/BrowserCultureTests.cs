using Microsoft.AspNetCore.Http;
using Trove.Web.Hosting;

namespace Trove.Tests.Web.Hosting;

public sealed class BrowserCultureTests
{
    [Theory]
    [InlineData("de-DE,de;q=0.9,en;q=0.8", "1,5 2024")]
    [InlineData("de;q=0.2,en-GB", "1.5 2024")]
    [InlineData("xx-nonsense,*;q=0.9,fr;q=0.5", "1,5 2024")]
    [InlineData("th-TH", "1.5 2024")]
    [InlineData(";;;", "1.5 2024")]
    public void Numbers_follow_the_first_known_language_and_years_stay_Gregorian(string acceptLanguage, string expected)
    {
        var request = new DefaultHttpContext { Request = { Headers = { AcceptLanguage = acceptLanguage } } }.Request;

        Assert.Equal(expected, string.Create(BrowserCulture.Of(request), $"{1.5m} {new DateTime(2024, 6, 1):yyyy}"));
    }
}

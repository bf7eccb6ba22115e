using System.Globalization;

namespace Trove.Web.Components.Schemas;

internal static class LocalCurrency
{
    /// <summary>The currency of the browser's country, or dollars if its language names none.</summary>
    public static string Code
    {
        get
        {
            try
            {
                return new RegionInfo(CultureInfo.CreateSpecificCulture(CultureInfo.CurrentCulture.Name).Name).ISOCurrencySymbol;
            }
            catch (ArgumentException)
            {
                return "USD";
            }
        }
    }
}

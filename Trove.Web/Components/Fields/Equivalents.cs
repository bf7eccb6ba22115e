using System.Globalization;
using Trove.Core;
using Trove.Core.Units;

namespace Trove.Web.Components.Fields;

internal static class Equivalents
{
    /// <summary>"= 1,500 g" or "≈ $13.50". Null if the amount is in that unit already, or has no rate.</summary>
    public static string? Of(Quantity amount, Unit unit, TroveLibrary library)
    {
        if (amount.Unit == unit || amount.To(unit, library.Rates.Get()) is not { } converted)
        {
            return null;
        }

        var rounded = converted.Rounded();
        return $"{(unit.Category.IsMoney || rounded != converted ? '≈' : '=')} {rounded.Display(CultureInfo.CurrentCulture)}";
    }

    /// <summary>Says which rates stand behind a converted sum of money.</summary>
    public static string NoteOn(CurrencyRates rates) => rates.AreRough
        ? $"Other currencies are converted at the rough rates that Trove comes with, dated {rates.AsOf:d}."
        : $"Other currencies are converted at the rates of {rates.AsOf:d}.";
}

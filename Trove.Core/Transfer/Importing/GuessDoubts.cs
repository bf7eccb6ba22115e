using Trove.Core.Fields;
using Trove.Core.Text;
using Trove.Core.Transfer.Guessing;
using Trove.Core.Units;

namespace Trove.Core.Transfer.Importing;

/// <summary>What a new column may mean other than the field that it was given. Nothing in a file can settle these.</summary>
internal static class GuessDoubts
{
    private const string ToText = "If not, give the column the type Text on the Import page.";

    public static IEnumerable<string> About(
        PlannedColumn column, Field field, TypeGuesser guesser, bool isChosen, bool hasUnit, string? separator)
    {
        var profile = column.Profile;
        if (field is UnitField { Category.IsElectrical: false } && !hasUnit && profile is { Numbers: > 0, Quantities: > 0 })
        {
            yield return $"Numbers without a unit in {column.Quoted} were taken to be in {field.DefaultUnit?.Symbol}, its commonest unit.";
        }

        if (isChosen)
        {
            yield break;
        }

        if (field is NumberField && guesser.MayBeDayNumbers && DayNumber.Read(profile.Example ?? "") is { } day)
        {
            yield return $"The numbers in {column.Quoted} may be dates that lost their format: {profile.Example} would be "
                + $"{day}. If so, give the column the type Date on the Import page, or format it as dates in the spreadsheet.";
        }

        // Where decimal commas are at home, cells are separated by semicolons.
        if (field is NumberField && separator != ";" && profile.RisingPairs is (var count, { } pair) && count >= profile.Fractions)
        {
            yield return $"{Problem.Quote(pair)} in {column.Quoted} was taken for one number with decimals, and not for two. {ToText}";
        }

        if (field.DefaultUnit is { } unit && !hasUnit && guesser.MayBeAnotherUnit
            && UnitGuesser.For(column.Label)?.Category != unit.Category)
        {
            yield return $"{Problem.Quote(profile.Example ?? "")} in {column.Quoted} was taken for a {unit.Category}, "
                + $"with the {unit.Name} as its unit. {ToText}";
        }
    }
}

using Trove.Core.Fields;

namespace Trove.Core.Transfer.Guessing;

/// <summary>
/// Tells a column of lists (<c>Dice Rolling, Trading</c>) from one whose values merely hold a comma (<c>Abbey, Edwin</c>).
/// </summary>
internal static class ListGuesser
{
    private const int LongestOption = 80;

    public static bool IsList(ColumnProfile column, HeaderHints hints)
    {
        if (column.Parts.IsFull || column.Parts.HasLongTexts || column.HasLineBreaks || hints.IsProse
            || column.Parts.Texts.Any(part => part.Length > LongestOption))
        {
            return false;
        }

        var cells = column.Distinct.Texts.Select(ListText.Split).Where(parts => parts.Count > 0).ToList();
        var lists = cells.Where(parts => parts.Count > 1).ToList();
        if (lists is [] || hints.IsList || column.NumberLists > 0)
        {
            return lists is not [];
        }

        // In "Surname, Given" and "City, Country" each place has its own words. In a list, what leads one cell turns up anywhere in others.
        var elsewhere = cells.SelectMany(parts => parts.Count == 1 ? parts : parts.Skip(1)).ToHashSet();
        var occurrences = cells.SelectMany(parts => parts.Distinct()).CountBy(part => part).ToDictionary();
        var leadsRecur = lists.Count(parts => occurrences[parts[0]] > 1) * 2 >= lists.Count;
        var leadsMove = lists.Count(parts => elsewhere.Contains(parts[0])) * 4 >= lists.Count;
        return leadsRecur && (leadsMove || lists.DistinctBy(parts => parts.Count).Count() > 1) && lists.Count * 50 >= cells.Count;
    }
}

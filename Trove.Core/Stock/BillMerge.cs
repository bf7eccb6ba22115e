using Trove.Core.Model;

namespace Trove.Core.Stock;

/// <summary>Carries an edit of a bill over to what someone else has made of that bill meanwhile.</summary>
internal static class BillMerge
{
    public static List<(Guid Part, decimal Quantity)> Of(Bill seen, IReadOnlyList<(Guid Part, decimal Quantity)> edited, Bill stored)
    {
        var was = seen.Lines.ToLookup(line => line.Part.Uuid, line => line.Quantity);
        var mine = edited.ToLookup(line => line.Part, line => line.Quantity);
        var theirs = stored.Lines.ToLookup(line => line.Part.Uuid, line => line.Quantity);
        IEnumerable<decimal> Merged(Guid part) => mine[part].SequenceEqual(was[part]) ? theirs[part]
            : theirs[part].SequenceEqual(was[part]) || theirs[part].SequenceEqual(mine[part]) ? mine[part]
            : throw Clash(stored.Lines.Concat(seen.Lines).First(line => line.Part.Uuid == part).Part, theirs[part]);

        return
        [
            .. from part in theirs.Concat(mine).Select(same => same.Key).Distinct()
               from quantity in Merged(part)
               select (part, quantity),
        ];
    }

    private static TroveException Clash(Item part, IEnumerable<decimal> theirs) => new(
        Refusal.Conflict,
        (theirs.ToList() is [var quantity]
            ? FormattableString.Invariant($"Someone else has made it {quantity} of {ItemRules.Quoted(part)} meanwhile.")
            : $"Someone else has taken {ItemRules.Quoted(part)} off the list meanwhile.") + " Open the parts again to see their change.");
}

using Trove.Core.Model;
using Trove.Core.Storage;

namespace Trove.Core.Changes.Undo;

/// <summary>One change being reversed inside another. It works from the log alone, so it serves every logged table.</summary>
/// <param name="change">The change that does the undoing.</param>
/// <param name="target">The change that is reversed.</param>
/// <param name="progress">Is told the share of the rows that is done, from 0 to 1.</param>
internal sealed class Undoing(ChangeScope change, Change target, IProgress<double>? progress)
{
    private const int RowsBetweenReports = 1_000;

    // Items are read under their schemas and computed with the rates, so those come first.
    private static readonly string[] FirstTables = [SettingTable.Name, GroupTable.Name, SchemaTable.Name, ItemTable.Name];

    private readonly List<(string Table, long Rows)> tables = change.Db.Past.Tables(target.Id);
    private long done;

    public ChangeScope Change => change;

    public Change Target => target;

    /// <summary>The newest change before the undo.</summary>
    public long Latest { get; } = change.Db.Log.Newest;

    /// <summary>The first undo of the change, if it was undone and redone before.</summary>
    public Change? FirstReversal { get; } = change.Db.Changes.WithReversals(target).ElementAtOrDefault(1);

    public InventoryUndo Inventory => field ??= new InventoryUndo(this);

    private Session Db => change.Db;

    /// <summary>The ids of the rows of a table that the reversed change inserted, updated or deleted.</summary>
    public IEnumerable<long> Touched(string table) =>
        Db.Past.InsertedBy(target.Id, table).Ids().Concat(Db.Past.KeptBy(target.Id, table).Select(row => row.Id));

    /// <summary>A refusal that names the later change to a row.</summary>
    /// <param name="why">What stands in the way, as a clause: "the stock would go below zero".</param>
    /// <param name="table">The row's table.</param>
    /// <param name="id">The row's id.</param>
    /// <param name="part">The part of the row that is in the way, if not all of it is.</param>
    public TroveException Refuse(string why, string table, long id, Func<StoredRow, object?>? part = null) =>
        Refuse(why, Blame(table, id, part));

    public TroveException Refuse(string why, Change? later) => new(
        Refusal.Conflict,
        $"This cannot be {(target.IsUndo ? "redone" : "undone")}: {why}."
            + (later is null ? "" : $" First undo change {later.Id}, by {later.Actor}: {later.Summary}."));

    /// <summary>
    /// The newest later change to a row, or to a part of it. One that still stands is preferred to an undo and what it undid.
    /// </summary>
    public Change? Blame(string table, long id, Func<StoredRow, object?>? part = null)
    {
        bool Altered(long later) => part is null || Db.Past.Inserted(table, id, later)
            || (Db.Past.After(table, id, later - 1), Db.Past.After(table, id, later)) is not ({ } before, { } after)
            || !Equals(part(before), part(after));

        var suspects = Db.Past.LaterChanges(table, id, target.Id).Where(later => later <= Latest && Altered(later))
            .Select(Db.Changes.Find).OfType<Change>().ToList();
        return suspects.Find(later => later.Undoes is null && !Db.Changes.IsUndone(later)) ?? suspects.FirstOrDefault();
    }

    /// <summary>Puts the rows back, then lets each rule refuse or complete the undo.</summary>
    public void Run(IEnumerable<Action<Undoing>> rules)
    {
        Db.Rows.DeferForeignKeys();
        var rates = Db.Settings.Rates;
        var steps = FirstTables.Union(tables.Select(each => each.Table)).Select(UndoFor).ToList();
        foreach (var step in steps)
        {
            Run(step);
            Db.Forget();
        }

        if (Db.Rows.FirstOrphan() is { } orphan)
        {
            throw Refuse(orphan);
        }

        steps.ForEach(step => step.Finish());
        if (!Db.Settings.Rates.PerDollar.SequenceEqual(rates.PerDollar))
        {
            change.Items.FollowRates();
        }

        foreach (var rule in rules)
        {
            rule(this);
        }

        if (!Db.Log.HasWritten)
        {
            throw Refuse("later changes have already put back all that it changed", null);
        }
    }

    /// <summary>Counts one row as done.</summary>
    public void Advance()
    {
        change.Cancel.ThrowIfCancellationRequested();
        if (done++ % RowsBetweenReports == 0)
        {
            progress?.Report(Math.Min(1, (double)done / tables.Sum(each => each.Rows)));
        }
    }

    private RowUndo UndoFor(string table) => table switch
    {
        GroupTable.Name => new GroupUndo(this),
        SchemaTable.Name => new SchemaUndo(this),
        ItemTable.Name => new ItemUndo(this),
        _ => new RowUndo(this, table),
    };

    private void Run(RowUndo step)
    {
        try
        {
            step.Run();
        }
        catch (Exception error) when (RowTable.BrokeARule(error))
        {
            var later = Db.Past.LastChangeTo(step.Table, target.Id, Latest) is { } id ? Db.Changes.Find(id) : null;
            throw Refuse("what it would put back has been replaced since", later);
        }
    }

    private TroveException Refuse(Orphan orphan)
    {
        var row = Db.Rows.Find(orphan.Table, orphan.Id);
        var parentId = row?.Number(orphan.Column) ?? 0;
        return Db.Past.Inserted(orphan.ParentTable, parentId, target.Id)
            ? Refuse($"{RowUndo.Call(row)} depends on what it added", orphan.Table, orphan.Id, each => each[orphan.Column])
            : Refuse($"what {RowUndo.Call(row)} belongs to has gone", orphan.ParentTable, parentId);
    }
}

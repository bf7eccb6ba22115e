using Trove.Core.Storage;
using Trove.Core.Text;

namespace Trove.Core.Changes.Undo;

/// <summary>
/// Reverses a change in one table, column by column: what the change altered is put back where it is still as the change left it.
/// A <c>version</c> column only rises, and <c>updated_at</c> never stands in the way.
/// </summary>
internal class RowUndo(Undoing undo, string table)
{
    protected const string Version = "version";
    protected const string UpdatedAt = "updated_at";
    protected const string TrashedAt = "trashed_at";

    public string Table => table;

    protected Undoing Undo => undo;

    protected Session Db => undo.Change.Db;

    protected long TargetId => undo.Target.Id;

    /// <summary>What to call a row in a sentence.</summary>
    public static string Call(StoredRow? row) => row?["name"] is string { Length: > 0 } name ? Problem.Quote(name) : "an entry";

    /// <summary>Inserted rows go first, since the rows that come back may need their unique keys.</summary>
    public virtual void Run()
    {
        foreach (var id in Db.Past.InsertedBy(TargetId, table).Ids())
        {
            undo.Advance();
            var (next, current) = (Db.Past.NextCopy(table, id, TargetId), Db.Rows.Find(table, id));
            if (current is not null)
            {
                Remove(next ?? current, current);
            }
            else if (next is not null)
            {
                Gone(next);
            }
        }

        // A row that the change deleted has later copies too, if an earlier undo of the change brought it back for a while.
        var broughtBack = Db.Past.InsertedBy(undo.FirstReversal?.Id ?? 0, table);
        foreach (var before in Db.Past.KeptBy(TargetId, table))
        {
            undo.Advance();
            var (next, current) = (Db.Past.NextCopy(table, before.Id, TargetId), Db.Rows.Find(table, before.Id));
            if (current is not null)
            {
                Revert(before, next ?? current, current);
            }
            else if (next is not null && !broughtBack.Contains(before.Id))
            {
                Gone(next);
            }
            else
            {
                Reinsert(next?[Version] is null ? before : before.With(Version, Db.Past.HighestVersion(table, before.Id)));
            }
        }
    }

    /// <summary>Checks and mends what spans rows, once every table is put back.</summary>
    public virtual void Finish()
    {
    }

    protected static StoredRow Raised(StoredRow row) => row[Version] is long version ? row.With(Version, version + 1) : row;

    protected static bool Same(string column, StoredRow a, StoredRow b) =>
        column == TrashedAt ? a[column] is null == b[column] is null : Equals(a[column], b[column]);

    /// <summary>Whether a column is compared as it stands, and not left to a subclass.</summary>
    protected virtual bool IsPlain(string column) => column != Version;

    /// <summary>Takes out a row that the change inserted.</summary>
    protected virtual void Remove(StoredRow after, StoredRow current)
    {
        RequireUnchanged(after, current);
        Db.Rows.Delete(table, current.Id);
    }

    /// <summary>Brings back a row that the change deleted.</summary>
    protected virtual void Reinsert(StoredRow before) => Db.Rows.Insert(Raised(before));

    protected virtual void Revert(StoredRow before, StoredRow after, StoredRow current)
    {
        if (Merge(before, after, current) is var merged && merged != current)
        {
            Db.Rows.Update(Raised(merged));
        }
    }

    /// <summary>Meets a row that a later change has deleted.</summary>
    protected virtual void Gone(StoredRow last) => throw undo.Refuse($"{Call(last)} has been removed since", table, last.Id);

    /// <summary>Gives a column that both the change and a later one altered, or refuses.</summary>
    protected virtual object? Reconcile(string column, StoredRow before, StoredRow after, StoredRow current) =>
        throw Changed(current, column);

    protected Exception Changed(StoredRow row, string column) =>
        undo.Refuse($"{Call(row)} has changed since", table, row.Id, each => each[column]);

    protected void RequireUnchanged(StoredRow after, StoredRow current)
    {
        if (Array.Find(
            current.Table.Columns, column => IsPlain(column) && column != UpdatedAt && !Same(column, after, current)) is { } altered)
        {
            throw Changed(current, altered);
        }
    }

    /// <summary>The current row with its plain columns put back; the same object if none needs it.</summary>
    protected StoredRow Merge(StoredRow before, StoredRow after, StoredRow current)
    {
        var merged = current;
        foreach (var column in current.Table.Columns.Where(column => IsPlain(column) && !Same(column, before, after)))
        {
            if (Same(column, after, current))
            {
                merged = merged.With(column, before[column]);
            }
            else if (column != UpdatedAt && !Same(column, before, current))
            {
                merged = merged.With(column, Reconcile(column, before, after, current));
            }
        }

        return merged;
    }
}

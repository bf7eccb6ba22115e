using Trove.Core.Model;
using Trove.Core.Storage;

namespace Trove.Core.Changes.Undo;

/// <summary>Reverses a change of a definition field by field, so that a removed field comes back though others were added since.</summary>
internal sealed class SchemaUndo(Undoing undo) : RowUndo(undo, SchemaTable.Name)
{
    private const string Definition = "definition";

    // The foreign key would say so too, but only after a whole import had been taken out.
    protected override void Remove(StoredRow after, StoredRow current)
    {
        var added = Db.Past.InsertedBy(TargetId, ItemTable.Name);
        if (Db.Past.ItemsNotKeptBy(TargetId, current.Id).Find(id => !added.Contains(id)) is > 0 and var later)
        {
            throw Undo.Refuse(
                $"{Call(Db.Rows.Find(ItemTable.Name, later))} has been put in {Call(current)} since", ItemTable.Name, later,
                row => row["schema_id"]);
        }

        base.Remove(after, current);
    }

    protected override object? Reconcile(string column, StoredRow before, StoredRow after, StoredRow current)
    {
        static SchemaDefinition Load(StoredRow row) => SchemaDefinition.Load(row.Text(Definition));

        var merged = column switch
        {
            Definition => DefinitionUndo.Merge(Load(before), Load(after), Load(current))?.Json.GetRawText(),
            SchemaTable.RenamedOptions => SchemaTable.HistoryOf(current).Undo(SchemaTable.HistoryOf(before), SchemaTable.HistoryOf(after))
                is { } history ? SchemaTable.Write(history) : null,
            _ => null,
        };
        return merged ?? base.Reconcile(column, before, after, current);
    }
}

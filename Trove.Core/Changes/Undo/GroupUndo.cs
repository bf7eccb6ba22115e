using Trove.Core.Model;
using Trove.Core.Storage;
using Trove.Core.Text;

namespace Trove.Core.Changes.Undo;

internal sealed class GroupUndo(Undoing undo) : RowUndo(undo, GroupTable.Name)
{
    public override void Finish()
    {
        foreach (var group in Undo.Touched(Table).Select(Db.Groups.Find).OfType<Group>().Where(group => group.TrashedAt is null))
        {
            if (Db.Groups.Live().Find(
                other => other.Id != group.Id && other.Name.Equals(group.Name, StringComparison.OrdinalIgnoreCase)) is { } twin)
            {
                throw Undo.Refuse(
                    $"another collection is now named {Problem.Quote(twin.Name)}", Table, twin.Id, row => (row["name"], row[TrashedAt]));
            }
        }
    }
}

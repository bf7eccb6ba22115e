using Trove.Core.Changes;
using Trove.Core.Fields;
using Trove.Core.Model;
using Trove.Core.Storage;

namespace Trove.Core.Catalog;

/// <summary>
/// An Open Trove client may send a definition with a new name and no ids, and only then say that it was a rename.
/// Trove has by then taken it for one field removed and another added, so the values are fetched back from the log.
/// </summary>
internal static class LateRename
{
    public static void Recover(ChangeScope change, Schema schema, string oldName, Field field)
    {
        var db = change.Db;
        if (db.Changes.OfRow(SchemaTable.Name, schema.Id, 0, 1) is not [var last]
            || db.Past.SchemaAfter(schema.Id, last.Id - 1)?.Definition is not { } was
            || was.Named(oldName) is not { } old
            || schema.Definition.ById(old.Id) is not null
            || was.ById(field.Id) is not null)
        {
            return;
        }

        foreach (var copy in db.Past.KeptBy(last.Id, ItemTable.Name))
        {
            if (db.Items.Find(copy.Id) is { } item && item.Schema.Id == schema.Id && item[field].IsNone)
            {
                change.Items.Save(item, item.With(field, field.Convert(db.Past.ItemAfter(copy, last.Id - 1)[old], old)), OnMisfit.Keep);
            }
        }
    }
}

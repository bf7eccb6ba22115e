using Trove.Core.Changes.Undo;
using Trove.Core.Model;
using Trove.Core.Search.Folders;
using Trove.Core.Storage;

namespace Trove.Core.History;

/// <summary>Keeps the views that were saved after the renaming of a field or an option at work when that is undone.</summary>
internal static class LaterViews
{
    public static void FollowOldNames(Undoing undo)
    {
        var db = undo.Change.Db;
        foreach (var schema in undo.Touched(SchemaTable.Name).Select(db.Schemas.Find).OfType<Schema>())
        {
            var present = db.Schemas.Live(schema.GroupId).Select(each => db.Past.SchemaAfter(each.Id, undo.Latest) ?? each).ToList();
            var renames = new ViewRenames(present, schema);
            var putBack = undo.Touched(ViewTable.Name).ToHashSet();
            bool IsLater(View view) =>
                db.Past.IsNewerThan(ViewTable.Name, view.Id, undo.Target.Id)
                    || db.Past.After(ViewTable.Name, view.Id, undo.Target.Id)?.Text("definition") != view.Definition.GetRawText();

            foreach (var view in db.Views.Of(schema.GroupId).Where(view => !putBack.Contains(view.Id) && IsLater(view)))
            {
                undo.Change.Views.Save(view, view with { Definition = renames.Apply(view.Definition) });
            }
        }
    }
}

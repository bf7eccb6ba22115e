using System.Text.Json;
using Trove.Core.Model;

namespace Trove.Core.Changes;

/// <summary>Stores views. Whether a definition makes sense is for Search to say, before it gets here.</summary>
internal sealed class ViewWriter(ChangeScope change)
{
    /// <summary>Stores a new view. It keeps any dates that it brings.</summary>
    public View Add(View view) => change.Db.Views.Insert(view with
    {
        Name = Names.Require(view.Name, "view"),
        CreatedAt = view.CreatedAt == default ? change.Now : view.CreatedAt,
        UpdatedAt = view.UpdatedAt == default ? change.Now : view.UpdatedAt,
    });

    public View Save(View before, View after)
    {
        after = after with { Name = Names.Require(after.Name, "view") };
        if (after.Name == before.Name && after.TrashedAt == before.TrashedAt
            && after.Definition.GetRawText() == before.Definition.GetRawText())
        {
            return before;
        }

        change.Db.Views.Update(after = after with { UpdatedAt = change.Now });
        return after;
    }

    /// <summary>Gives each view of a collection the definition that it needs after something was renamed.</summary>
    public void Rewrite(long groupId, Func<JsonElement, JsonElement> rewrite) =>
        change.Db.Views.Of(groupId).ForEach(view => Save(view, view with { Definition = rewrite(view.Definition) }));
}

using System.Text.Json;
using System.Text.Json.Nodes;
using Trove.Core.Model;
using Trove.Core.Search;

namespace Trove.Web.Components.Browse.Views;

/// <summary>A view, or a folder of one, while it is being edited. Keys that the builder does not show are kept.</summary>
public sealed class ViewDraft
{
    private readonly JsonObject keys;

    public ViewDraft(string name = "", JsonNode? definition = null)
    {
        keys = (definition as JsonObject)?.DeepClone().AsObject() ?? [];
        (Name, Query) = (name, Text(keys["query"]) ?? "");
        GroupBy = Texts(keys["group_by"]);
        Children = [.. (keys["children"] as JsonObject ?? []).Select(child => new ViewDraft(child.Key, child.Value))];
    }

    public string Name { get; set; }

    public string Query { get; set; }

    public List<string> GroupBy { get; }

    public List<ViewDraft> Children { get; }

    /// <summary>A filter in Open Trove's form, which holds beside <see cref="Query"/>.</summary>
    public string? Filter => keys["filter"]?.ToJsonString() is { } json and not ("[]" or "{}") ? json : null;

    public static ViewDraft Of(View view) => new(view.Name, JsonNode.Parse(view.Definition.GetRawText()));

    /// <summary>A view of what is on show. The chosen kind of item becomes part of its search.</summary>
    public static ViewDraft Of(BrowseState state, Query query, Schema? schema)
    {
        var draft = new ViewDraft { Query = schema is null ? state.Text : $"{query.With(new Condition(Subject.Schema, schema.Name))}" };
        draft.TakeLookOf(state);
        return draft;
    }

    public void DropFilter() => keys.Remove("filter");

    public void TakeLookOf(BrowseState state)
    {
        keys["sort"] = state.Sort;
        keys["layout"] = BrowseState.NameOf(state.Layout);
        keys["size"] = BrowseState.NameOf(state.Size);
        keys["chart_by"] = state.ChartBy;
        keys["columns"] = List(state.Columns);
    }

    /// <summary>The state with this view's sort, layout, card size, chart and columns.</summary>
    public BrowseState GiveLookTo(BrowseState state) => state with
    {
        Sort = Text(keys["sort"]),
        Layout = BrowseState.Named<ResultLayout>(Text(keys["layout"])),
        Size = BrowseState.Named<CardSize>(Text(keys["size"])),
        ChartBy = Text(keys["chart_by"]),
        Columns = Texts(keys["columns"]),
    };

    /// <exception cref="TroveException">A folder has no name, or that of the one beside it.</exception>
    public JsonElement ToDefinition() => JsonSerializer.SerializeToElement(ToNode());

    private static string? Text(JsonNode? node) => node?.GetValueKind() == JsonValueKind.String ? node.GetValue<string>() : null;

    private static List<string> Texts(JsonNode? node) => [.. (node as JsonArray ?? [node?.DeepClone()]).Select(Text).OfType<string>()];

    private static JsonArray? List(IReadOnlyList<string> texts) =>
        texts.Count == 0 ? null : [.. texts.Select(text => JsonValue.Create(text))];

    private JsonObject ToNode()
    {
        var children = new JsonObject();
        foreach (var child in Children)
        {
            var name = child.Name.Trim();
            if (name == "" || !children.TryAdd(name, child.ToNode()))
            {
                throw TroveException.About("definition", name == "" ? "Give every folder a name." : $"Two folders are called '{name}'.");
            }
        }

        keys["query"] = Query.Trim() is { Length: > 0 } query ? query : null;
        keys["group_by"] = List(GroupBy);
        keys["children"] = children.Count > 0 ? children : null;
        return new JsonObject(keys.Where(key => key.Value is not null).Select(key => KeyValuePair.Create(key.Key, key.Value?.DeepClone())));
    }
}

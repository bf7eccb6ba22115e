using System.Globalization;
using Trove.Core.Model;
using Trove.Core.Search;

namespace Trove.Web.Components.Shared;

/// <summary>Every address that a page links to. None starts with a slash, so all of them work under a path base.</summary>
internal static class Urls
{
    public const string Home = "./";
    public const string NewCollection = "new";
    public const string Trash = "trash";
    public const string Places = "places";
    public const string Loans = "loans";
    public const string LowStock = "low-stock";
    public const string ShoppingList = "api/stock/shopping-list";
    public const string Settings = "settings";
    public const string Backup = "api/backup";
    public const string ApiReference = "docs/";
    public const string Setup = "setup";
    public const string SignOut = "sign-out";

    public static string SignIn(string? returnTo = null) => With("sign-in", ("return", returnTo));

    public static string Search(string? query = null, int page = 1) => With("search", ("q", query), ("page", page > 1 ? page : null));

    /// <summary>A search for all that is in the last place of a path.</summary>
    public static string Inside(IEnumerable<Item> path) =>
        Search($"{new Condition(Subject.Place, string.Join(Subject.PlaceSeparator, path.Select(place => place.Title)))}");

    public static string Import(long? groupId = null) => With("import", ("group", groupId));

    public static string Collection(long groupId, string? query = null) => With($"groups/{groupId}", ("q", query));

    public static string Activity(long? groupId = null) => groupId is null ? "activity" : $"groups/{groupId}/activity";

    public static string Item(long groupId, Guid uuid) => $"groups/{groupId}/items/{uuid}";

    public static string Item(Item item) => Item(item.GroupId, item.Uuid);

    public static string EditItem(Item item) => $"{Item(item)}/edit";

    public static string NewItem(long groupId, long? schemaId = null) => With($"groups/{groupId}/items/new", ("schema", schemaId));

    public static string Schema(long groupId, long schemaId) => $"groups/{groupId}/schemas/{schemaId}";

    public static string NewSchema(long groupId) => $"groups/{groupId}/schemas/new";

    public static string Images(Guid itemUuid) => $"api/items/{itemUuid}/images";

    public static string Export(string format, long groupId, long? schemaId, string? query, string? sort, IEnumerable<long>? ids) =>
        With("api/export", ("format", format), ("group_id", groupId), ("schema_id", schemaId), ("q", query), ("sort", sort))
        + (ids is null ? "" : $"&ids={string.Join(',', ids)}");

    public static string Attachments(Guid itemUuid) => $"api/items/{itemUuid}/attachments";

    public static string Attachment(Guid itemUuid, Attachment file) => $"{Attachments(itemUuid)}/{file.Hash}";

    public static string Label(Item item) => With($"groups/{item.GroupId}/labels", ("q", item.Uuid));

    /// <summary>The schema's editor, with its templates on show.</summary>
    public static string LabelTemplate(Schema schema) => $"{Schema(schema.GroupId, schema.Id)}?show=labels";

    public static string Labels(string query) => With("labels", ("q", query));

    public static string Labels(long groupId, long? schemaId, string? query, string? sort, IEnumerable<long>? ids = null) => With(
        $"groups/{groupId}/labels",
        ("q", query), ("schema", schemaId), ("sort", sort), ("ids", ids is null ? null : string.Join('.', ids)));

    public static string Image(Guid itemUuid, long imageId) => $"api/items/{itemUuid}/images/{imageId}/file";

    public static string LargeImage(Guid itemUuid, long imageId) => $"api/items/{itemUuid}/images/{imageId}/large";

    public static string Thumbnail(Guid itemUuid, long imageId) => $"api/items/{itemUuid}/images/{imageId}/thumbnail";

    /// <summary>The picture's hash is in the address, so that a browser may keep it for good. Null if there is no cover.</summary>
    public static string? Cover(Group group) => group.Cover is { } cover ? $"api/groups/{group.Id}/thumbnail?v={cover.Hash}" : null;

    /// <summary>Adds the parameters that have a value to a path that has none yet.</summary>
    public static string With(string path, params (string Name, object? Value)[] parameters)
    {
        var query = string.Join('&', parameters
            .Select(parameter => (parameter.Name, Text: Convert.ToString(parameter.Value, CultureInfo.InvariantCulture) ?? ""))
            .Where(parameter => parameter.Text.Length > 0)
            .Select(parameter => $"{parameter.Name}={Uri.EscapeDataString(parameter.Text)}"));
        return query.Length == 0 ? path : $"{path}?{query}";
    }
}

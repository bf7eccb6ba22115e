using Trove.Tests.Support;

namespace Trove.Tests.Web.Access;

/// <summary>What each route and page needs of its caller. <see cref="RouteAccessTests"/> holds them to it.</summary>
internal static class RouteAccess
{
    private const string G = "/api/groups/{group_id}";
    private const string I = "/api/items/{uuid}";

    public static IReadOnlyDictionary<string, Needs> Table { get; } = new Dictionary<Needs, string[]>
    {
        [Needs.Nothing] =
        [
            "GET /api/health", "GET /openapi/{documentName}.json", "GET /docs/{documentName?}", "GET /docs/scalar.js",
            "GET /docs/scalar.aspnetcore.js", "GET /docs/favicon.svg", "GET /error", "GET /not-found",
            "GET POST /sign-in", "GET /sign-in/provider", "GET POST /setup", "POST /sign-out",
        ],
        [Needs.PublicCollection] =
        [
            "GET /api/places", $"GET {I}/path", $"GET {I}/contents", "GET /api/stock/low", "GET /api/stock/shopping-list",
            $"GET {I}/bom", $"GET {I}/bom/summary", $"GET {I}/used-in",
            "GET /", "GET /search", "GET /groups/{GroupId}", "GET /groups/{GroupId}/items/{Uuid}",
            "GET /api/groups", $"GET {G}", $"GET {G}/thumbnail", $"GET {G}/schemas", $"GET {G}/schemas/{{id}}",
            $"GET {G}/items", $"GET {G}/items/{{uuid}}", $"GET {G}/items/{{uuid}}/backlinks",
            $"GET {G}/views", $"GET {G}/views/{{id}}", $"GET {G}/views/{{id}}/resolve",
            $"GET {I}/images", $"GET {I}/images/{{id}}/file", $"GET {I}/images/{{id}}/large", $"GET {I}/images/{{id}}/thumbnail",
            $"GET {I}/attachments", $"GET {I}/attachments/{{id}}", $"GET {I}/label", $"GET {I}/label/qr", $"GET {I}/links", "GET /i/{Uuid}",
            "GET /api/query", "GET /api/query/totals", "GET /api/query/chart", "GET /api/query/suggestions",
            "GET /api/search", "GET /api/search/facets", "GET /api/export", "GET /api/export/json", "GET /api/export/csv",
            "GET /api/templates", "GET /api/units/categories", "GET /api/units/categories/{category}", "GET /api/units/rates",
            "POST /api/units/convert",
        ],
        [Needs.Viewer] =
        [
            "GET /places", "GET /low-stock", "GET /loans",
            "GET /api/loans", $"GET {I}/loans", $"GET {I}/stock", $"GET {I}/builds",
            "GET /activity", "GET /groups/{GroupId}/activity", "GET /trash", "GET /settings",
            "GET /api/attachments", "GET /groups/{GroupId}/labels", "GET /labels",
            "GET /api/changes", $"GET {I}/history", "GET /api/trash", "GET /api/history/limit",
        ],
        [Needs.Owner] = ["GET /metrics", "GET /api/backup", "GET /api/backups"],
        [Needs.Editor] =
        [
            "POST /api/places/move", $"POST {I}/loans", $"POST {I}/loans/return", $"PUT {I}/loans/due", "POST /api/stock/counts",
            $"POST {I}/stock", $"PUT {I}/bom", $"POST {I}/builds", $"POST {I}/builds/{{id}}/undo",
            "GET /new", "GET /groups/{GroupId}/schemas/new", "GET /groups/{GroupId}/schemas/{SchemaId}",
            "GET /import", "GET /groups/{GroupId}/items/new", "GET /groups/{GroupId}/items/{Uuid}/edit",
            "POST /api/groups", $"PUT DELETE {G}", $"POST DELETE {G}/thumbnail",
            $"POST {G}/schemas", $"PUT DELETE {G}/schemas/{{id}}", $"POST {G}/schemas/{{id}}/rename-field",
            $"POST {G}/items", $"PUT DELETE {G}/items/{{uuid}}", $"POST {G}/tags/rename", $"POST {G}/views", $"PUT DELETE {G}/views/{{id}}",
            $"POST {I}/images", $"POST {I}/images/from-url", $"PUT {I}/images/order", $"DELETE {I}/images/{{id}}",
            $"POST {I}/images/{{id}}/set-primary",
            $"POST {I}/attachments", $"POST PUT DELETE {I}/attachments/{{id}}",
            "POST /api/changes/{id}/undo", "POST /api/changes/{id}/redo", $"POST {I}/history/{{change_id}}/restore",
            "POST /api/trash/{kind}/{id}/restore", "POST /api/import", "POST /api/import/uploads",
            "POST /api/export/import/json", "POST /api/export/import/csv", "POST /api/export/import/bundle",
        ],
        [Needs.OwnerWriting] =
        [
            "PUT /api/units/rates", "DELETE /api/trash", "DELETE /api/trash/{kind}/{id}", "PUT /api/history/limit",
            "POST /api/backups", "PUT /api/backups/plan",
        ],
    }.SelectMany(kind =>
        from words in kind.Value.Select(line => line.Split(' '))
        from method in words[..^1]
        select ($"{method} {words[^1]}", kind.Key)).ToDictionary();
}

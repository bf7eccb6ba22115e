using Microsoft.AspNetCore.Components;
using Microsoft.JSInterop;
using Trove.Core.Model;
using Trove.Web.Components.Fields;
using Trove.Web.Components.Shared;

namespace Trove.Web.Components.Items;

/// <summary>
/// Adds, orders and removes an item's pictures. The browser sends each file to the API itself, as soon as there is an item.
/// </summary>
public sealed partial class PictureManager
{
    // Naming the formats makes an iPhone convert its HEIC photos.
    private const string Formats = "image/jpeg,image/png,image/webp,image/gif";

    private DotNetObjectReference<PictureManager>? self;
    private PageScript? script;
    private ElementReference root;
    private Item? given;
    private IReadOnlyList<ItemImage> stored = [];
    private IReadOnlyList<Upload> uploads = [];
    private TaskCompletionSource? reported;
    private string? announcement;
    private bool isReady;
    private bool isLinking;

    /// <summary>Null until the item is added. The files wait in the browser until then.</summary>
    [Parameter]
    public Item? Item { get; set; }

    /// <summary>The pictures have changed. The function gives each one's new id, or null if it has gone.</summary>
    [Parameter]
    public EventCallback<Func<long, long?>> OnChange { get; set; }

    internal IReadOnlyList<FormPicture> Pictures =>
    [
        .. stored.Select(image => new FormPicture(image.Id, image.Picture.OriginalName, Urls.Thumbnail(Uuid, image.Id))),
        .. uploads.Where(upload => upload.IsWaiting).Select(upload => new FormPicture(upload.Id, upload.Name, upload.Url)),
    ];

    internal bool HasUnsent => uploads.Any(upload => upload is { StoredAs: null, IsRefused: false });

    private Guid Uuid => Item?.Uuid ?? Guid.Empty;

    /// <summary>The browser tells of all its files after each change, so that a report that was lost does no harm.</summary>
    [JSInvokable]
    public async Task ReportAsync(IReadOnlyList<Upload> files)
    {
        (uploads, isReady) = (files, true);
        await RefreshAsync(id => files.FirstOrDefault(file => file.Id == id)?.StoredAs ?? id);
        reported?.TrySetResult();
    }

    [JSInvokable]
    public async Task MoveAsync(long id, int position)
    {
        var order = Pictures.Select(picture => picture.Id).Where(other => other != id && other < 0 == id < 0).ToList();
        position = Math.Clamp(position, 0, order.Count);
        order.Insert(position, id);
        if (id < 0)
        {
            await CallAsync("arrange", order);
        }
        else if (!await Notices.TryWriteAsync(actor => Library.Images.ReorderAsync(actor, Uuid, order)))
        {
            return;
        }

        announcement = position == 0 ? "It is now the main picture." : $"It is now picture {position + 1} of {order.Count}.";
        await RefreshAsync(same => same);
    }

    public async ValueTask DisposeAsync()
    {
        Notices.Undone -= OnUndone;
        reported?.TrySetCanceled();
        await (script?.DisposeAsync() ?? ValueTask.CompletedTask);
        self?.Dispose();
    }

    /// <summary>
    /// Waits until every file has been stored or has failed, and gives how many failed that the user has not yet been told are no use.
    /// </summary>
    internal async Task<int> SendAllAsync()
    {
        var known = uploads.Where(upload => upload.IsRefused).Select(upload => upload.Id).ToList();
        if (uploads.Any(upload => upload is { Error: not null, IsRefused: false }))
        {
            await RetryAsync();
        }

        while (uploads.Any(upload => upload.IsWaiting))
        {
            await (reported = new TaskCompletionSource()).Task;
        }

        return uploads.Count(upload => upload.Error is not null && !known.Contains(upload.Id));
    }

    protected override void OnInitialized() => Notices.Undone += OnUndone;

    protected override void OnParametersSet()
    {
        if (given?.Uuid != Item?.Uuid)
        {
            (given, stored) = (Item, Item?.Images ?? []);
        }
    }

    protected override async Task OnAfterRenderAsync(bool firstRender)
    {
        if (firstRender)
        {
            script = new PageScript(Browser, "./js/forms/pictures.js");
            await script.StartAsync(root, self = DotNetObjectReference.Create(this));
        }
    }

    private Task CallAsync(string name, params object?[] arguments) => script?.CallAsync(name, arguments) ?? Task.CompletedTask;

    private async Task FetchAsync(string url)
    {
        if (Item is not null)
        {
            await Notices.WriteAsync(actor => Library.Images.AddFromUrlAsync(actor, Uuid, url));
            await RefreshAsync(same => same);
            return;
        }

        // Until there is an item, it waits in the browser like any chosen file.
        var (bytes, name) = await Library.Images.FetchAsync(Visit.Actor, url);
        using var content = new DotNetStreamReference(new MemoryStream(bytes));
        await CallAsync("addFetched", content, name);
    }

    private Task RetryAsync()
    {
        uploads = [.. uploads.Select(upload => upload.IsRefused ? upload : upload with { Error = null })];
        return CallAsync("retry");
    }

    private async Task RemoveAsync(long id)
    {
        if (id < 0)
        {
            await CallAsync("remove", id);
        }
        else if (!await Notices.TryWriteAsync(actor => Library.Images.RemoveAsync(actor, Uuid, id)))
        {
            return;
        }

        await RefreshAsync(other => other == id ? null : other);
    }

    private void OnUndone() => InvokeAsync(() => RefreshAsync(same => same));

    private Task RefreshAsync(Func<long, long?> newId)
    {
        stored = Library.Items.Find(Visit.Actor, Uuid)?.Images ?? stored;
        StateHasChanged();
        return OnChange.InvokeAsync(newId);
    }
}

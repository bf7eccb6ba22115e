using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.Routing;
using Trove.Core.Fields;
using Trove.Core.History;
using Trove.Core.Model;
using Trove.Core.Text;
using Trove.Web.Components.Shared;

namespace Trove.Web.Components.Items;

/// <summary>Adds or edits one item. It reads its parameters once: give it a new key for another item.</summary>
public sealed partial class ItemForm : IAsyncDisposable
{
    private ItemDraft draft = new(new Schema { GroupId = 0, Name = "", Definition = SchemaDefinition.Empty }, null);
    private PageScript? script;
    private ElementReference form;
    private PictureManager? pictures;
    private Stage stage;
    private KeptDraft? offer;
    private Item? deleted;
    private string? problem;
    private int saves;
    private bool saving;
    private bool addsAnother;
    private bool wasRestored;
    private bool wasStored;
    private bool wasRefused;

    /// <summary>The browser keeps a copy of the draft while it is open, and drops the copy once it is closed.</summary>
    private enum Stage
    {
        Starting,
        Open,
        Closed,
    }

    [Parameter, EditorRequired]
    public required Schema Schema { get; set; }

    [Parameter]
    public Item? Item { get; set; }

    /// <summary>A new item is stored, and its pictures are still to be sent.</summary>
    [Parameter]
    public EventCallback<Item> OnAdded { get; set; }

    /// <summary>All is saved, and an empty form is wanted.</summary>
    [Parameter]
    public EventCallback<Schema> OnAnother { get; set; }

    private string DraftKey => $"{Visit.Actor.Name}/{draft.Item?.Uuid.ToString() ?? $"new-{draft.Schema.Id}"}";

    private bool HasUnsavedWork => stage != Stage.Closed && (draft.IsTouched || draft.Strays.Count > 0 || pictures?.HasUnsent == true);

    private string Status => saving ? pictures?.HasUnsent == true ? "Sending the pictures…" : "Saving…"
        : wasRefused && draft.Marked is > 0 and var marked ? $"Not saved. {Words.Count(marked, "field needs", "fields need")} a look."
        : HasUnsavedWork ? "Not saved yet"
        : "";

    public ValueTask DisposeAsync() => script?.DisposeAsync() ?? ValueTask.CompletedTask;

    protected override void OnInitialized() => draft = new ItemDraft(Schema, Item);

    protected override async Task OnAfterRenderAsync(bool firstRender)
    {
        if (firstRender)
        {
            script = new PageScript(Browser, "./js/forms/drafts.js");
            await script.StartAsync(form, Item is null);
            var found = await script.AskAsync<string?[]>("find") ?? [null, null];
            Restore(KeptDraft.Read(found[0]), yields: true);
            (offer, stage) = (KeptDraft.Read(found[1]), stage == Stage.Starting ? Stage.Open : stage);
            await AdoptIfStoredAsync();
            StateHasChanged();
        }
    }

    private void Restore(KeptDraft? kept, bool yields = false)
    {
        if (kept is not null)
        {
            draft.Restore(kept, yields);
            wasRestored = draft.IsTouched;
        }
    }

    /// <summary>Trove may have stopped between storing a new item and saying so, or another tab may have saved the same draft.</summary>
    private async Task AdoptIfStoredAsync()
    {
        if (draft.Item is null && Library.Items.Find(Visit.Actor, draft.Uuid) is { } stored)
        {
            (draft, wasStored, wasRestored) = (draft.On(stored.Schema, stored), true, false);
            await OnAdded.InvokeAsync(stored);
        }
    }

    private Task AnswerOfferAsync(bool restores)
    {
        Restore(restores ? offer : null);
        offer = null;

        // The other copy goes only after this form has been drawn, and so kept, with what it held.
        StateHasChanged();
        return script?.CallAsync("settleOffer", restores) ?? Task.CompletedTask;
    }

    private void StartOver() => (draft, wasRestored) = (new ItemDraft(draft.Schema, draft.Item), false);

    private async Task AskBeforeLeavingAsync(LocationChangingContext move)
    {
        if (draft.Item is { } item && move.TargetLocation == Urls.EditItem(item))
        {
            return;
        }

        if (Navigation.ToAbsoluteUri(move.TargetLocation).AbsoluteUri == Navigation.Uri && stage != Stage.Closed)
        {
            move.PreventNavigation();
        }
        else if (HasUnsavedWork)
        {
            if (await Confirmations.AskAsync("Leave without saving?", "What you have not saved will be lost.", "Leave", no: "Keep editing"))
            {
                Close();
            }
            else
            {
                move.PreventNavigation();
            }
        }
    }

    private void Close()
    {
        stage = Stage.Closed;
        StateHasChanged();
    }

    private async Task SaveAsync()
    {
        if (saving)
        {
            return;
        }

        (saving, problem, deleted, wasRestored, wasRefused) = (true, null, null, false, true);
        try
        {
            await AdoptIfStoredAsync();
            if (CatchUp() && await WriteAsync() && draft.Item is { } item)
            {
                Close();
                if (addsAnother)
                {
                    await OnAnother.InvokeAsync(item.Schema);
                }
                else
                {
                    Navigation.NavigateTo(Urls.Item(item), replace: true);
                }
            }
        }
        catch (EditClashException clash)
        {
            draft = draft.On(clash.Current.Schema, clash.Current);
            problem = draft.Check() == 0 ? $"{clash.Message} Save again." : null;
        }
        catch (TroveException refusal) when (refusal.Refusal == Refusal.NotFound && draft.Item is not null)
        {
            deleted = draft.Item;
        }
        catch (TroveException refusal)
        {
            problem = draft.Mark(refusal) ? null : $"Not saved. {refusal.Message}";
        }
        finally
        {
            saving = false;
            saves++;
        }
    }

    private async Task RestoreAndSaveAsync(Item item)
    {
        try
        {
            // Someone may have restored it already.
            if (Library.Items.Find(Visit.Actor, item.Uuid) is null)
            {
                await Library.Trash.RestoreAsync(Visit.Actor, TrashKind.Item, item.Id);
            }

            addsAnother = false;
            await SaveAsync();
        }
        catch (TroveException refusal)
        {
            problem = refusal.Refusal != Refusal.NotFound ? refusal.Message
                : "It is not in the trash by itself. Activity shows what became of it, and can undo that unless it was erased.";
        }
    }

    /// <summary>
    /// Takes in what others have done to the item or its schema, and says whether the form can be saved without a second look.
    /// </summary>
    private bool CatchUp()
    {
        var item = draft.Item is { } seen ? Library.Items.Get(Visit.Actor, seen.Uuid) : null;
        var schema = item?.Schema ?? Library.Schemas.Get(Visit.Actor, draft.Schema.GroupId, draft.Schema.Id);
        var strays = draft.Strays.Count;
        if (item?.Version != draft.Item?.Version || (schema.Id, schema.Version) != (draft.Schema.Id, draft.Schema.Version))
        {
            draft = draft.On(schema, item);
        }

        if (draft.Check() > 0 || draft.Strays.Count > strays)
        {
            return false;
        }

        draft.Name.Error = item is null && !HasUnsavedWork ? "Give the item a name, a value or a picture." : null;
        return draft.Name.Error is null;
    }

    private async Task<bool> WriteAsync()
    {
        var (groupId, isNew) = (draft.Schema.GroupId, draft.Item is null);
        if (isNew && pictures?.HasUnsent != true)
        {
            await WriteAsync(actor => Library.Items.CreateAsync(actor, groupId, draft.Schema.Id, draft.ToEdit()));
            return true;
        }

        var item = draft.Item ?? await Library.Items.CreateAsync(Visit.Actor, groupId, draft.Schema.Id, draft.ToEdit());
        if (isNew)
        {
            draft = draft.On(item.Schema, item, carries: field => field is ImageField);
            await OnAdded.InvokeAsync(item);
        }

        if (await (pictures?.SendAllAsync() ?? Task.FromResult(0)) is > 0 and var failed)
        {
            var outcome = isNew ? $"{Problem.Quote(item.Title)} was added, but" : "Not saved yet, because";
            problem = $"{outcome} {Words.Count(failed, "picture")} could not be stored. The reason is under Pictures.";
            return false;
        }

        draft.Repoint(id => id < 0 ? null : id);
        if (isNew)
        {
            var saved = draft.IsTouched ? await Library.Items.UpdateAsync(Visit.Actor, item.Uuid, draft.ToEdit()) : null;
            draft = saved is null ? draft : new ItemDraft(saved.Schema, saved);

            // Each picture was a change of its own, and Undo takes them all back with the item.
            var steps = Library.History.List(Visit.Actor, new() { Item = item.Uuid, Limit = HistoryFilter.MaxLimit });
            Notices.Show(AddedMessage(item), [.. steps.Reverse().Select(step => step.Change)]);
        }
        else if (draft.IsTouched)
        {
            await WriteAsync(actor => Library.Items.UpdateAsync(actor, item.Uuid, draft.ToEdit()));
        }

        return true;
    }

    private Task WriteAsync(Func<Actor, Task<Item>> write) => Notices.WriteAsync(async actor =>
    {
        var saved = await write(actor);
        draft = new ItemDraft(saved.Schema, saved);
    });

    private static string AddedMessage(Item item) => $"Added {Problem.Quote(item.Title)}";
}

using Microsoft.AspNetCore.Components;
using Trove.Core.Catalog;
using Trove.Core.Fields;
using Trove.Core.Model;
using Trove.Web.Components.Shared;

namespace Trove.Web.Components.Schemas.Saving;

/// <summary>The way from a draft to a stored schema: merge with what others saved, dry run, ask, convert.</summary>
public sealed partial class SaveBar : IDisposable
{
    /// <summary>Work that ends sooner shows no dialog.</summary>
    private static readonly TimeSpan Moment = TimeSpan.FromMilliseconds(400);

    private bool saving;
    private Question? question;
    private Wait? wait;
    private int? percent;

    /// <summary>Saving was tried while something is wrong.</summary>
    [Parameter] public EventCallback OnProblems { get; set; }

    [Inject] private NavigationManager Navigation { get; set; } = default!;

    public void Dispose() => question?.Reply.TrySetResult(false);

    private async Task SaveAsync()
    {
        if (saving)
        {
            return;
        }

        saving = true;
        try
        {
            Work.Edit(draft => draft.SettleNames());
            if (await IsSoundAsync())
            {
                await Notices.RunAsync(() => Work.Saved is { } saved ? UpdateAsync(saved) : CreateAsync());
            }
        }
        catch (OperationCanceledException)
        {
            Notices.Show("Stopped. Nothing was changed.");
        }
        finally
        {
            saving = false;
        }
    }

    private async Task<bool> IsSoundAsync()
    {
        if (Work.Check.Count > 0)
        {
            await OnProblems.InvokeAsync();
        }

        return Work.Check.Count == 0;
    }

    private Task CreateAsync() => Notices.WriteAsync(async actor =>
    {
        var sent = Draft.Copy();
        var schema = await Library.Schemas.CreateAsync(actor, Work.GroupId, sent.Name, Work.Check.Definition);
        Work.MarkSaved(schema, sent);
        Navigation.NavigateTo(Urls.Schema(schema.GroupId, schema.Id), replace: true);
    });

    private async Task UpdateAsync(Schema saved)
    {
        while (await CatchUpAsync(saved) && await IsSoundAsync())
        {
            try
            {
                await ReviewAndStoreAsync(saved);
                return;
            }
            catch (TroveException) when (Latest(saved).Version != Work.Version)
            {
                // Someone saved while the dry run was on show, so it is merged and shown again.
            }
        }
    }

    /// <summary>Merges in what was saved since the draft began. False if there are clashes and they were not settled.</summary>
    private async Task<bool> CatchUpAsync(Schema saved)
    {
        var latest = Latest(saved);
        if (latest.Version == Work.Version)
        {
            return true;
        }

        var takeTheirs = new HashSet<string>();
        if (Work.MergeWith(latest).Clashes is { Count: > 0 } clashes
            && !await AskAsync(new Question("Someone else changed this too", Clashes(clashes, takeTheirs), "Save with these")))
        {
            return false;
        }

        Work.Rebase(latest, Work.MergeWith(latest, takeTheirs).Result);
        Notices.Show("Took in the changes that were saved meanwhile.");
        return true;
    }

    private async Task ReviewAndStoreAsync(Schema saved)
    {
        var sent = Draft.Copy();
        var edit = SchemaEdit.Of(sent, Work.Version);
        var trial = await WaitForAsync(
            "Checking your items…",
            (progress, cancel) => Task.FromResult(Library.Schemas.Preview(Actor, saved.GroupId, saved.Id, edit, progress, cancel)));
        var after = trial.Schema.Definition;
        var effects = trial.Fields.Where(effect => Matters(effect, edit, after.Named(effect.Field))).ToList();
        var loses = effects.Exists(effect => effect.Removed > 0);
        if (effects.Count > 0 && !await AskAsync(new Question("What saving will do", Effects(effects, after), "Save and apply", loses)))
        {
            return;
        }

        await Notices.WriteAsync(async actor =>
        {
            var outcome = await WaitForAsync(
                "Updating your items…",
                (progress, cancel) => Library.Schemas.UpdateAsync(actor, saved.GroupId, saved.Id, edit, progress, cancel));
            Work.MarkSaved(outcome.Schema, sent);
        });
    }

    /// <summary>A new option or a wider limit has every value read, but leaves each as it was: that is not worth a question.</summary>
    private bool Matters(FieldEffect effect, SchemaEdit edit, Field? after) =>
        effect.IsItemName || effect.Misfits > 0 || effect.Removed > 0 || (effect.Converted > 0 && (
            after is null or ComputedField
            || edit.RenamedOptions.Any(rename => rename.Field == effect.Field)
            || Work.Saved?.Definition.ById(after.Id) is not { } before
            || (before.Type, before.IsList, before.DefaultUnit) != (after.Type, after.IsList, after.DefaultUnit)));

    private Schema Latest(Schema saved) => Library.Schemas.Get(Actor, saved.GroupId, saved.Id);

    private async Task<bool> AskAsync(Question asked)
    {
        question = asked;
        StateHasChanged();
        var yes = await asked.Reply.Task;
        question = null;
        StateHasChanged();
        return yes;
    }

    /// <summary>Runs work off the page's thread, behind a dialog that can stop it if it takes more than a moment.</summary>
    private async Task<T> WaitForAsync<T>(string title, Func<IProgress<double>, CancellationToken, Task<T>> work)
    {
        using var stop = new CancellationTokenSource();
        percent = null;
        var progress = new Progress<double>(ShowProgress);
        var running = Task.Run(() => work(progress, stop.Token));
        try
        {
            if (await Task.WhenAny(running, Task.Delay(Moment)) != running)
            {
                wait = new Wait(title, () => running.IsCompleted ? Task.CompletedTask : stop.CancelAsync());
                StateHasChanged();
            }

            return await running;
        }
        finally
        {
            wait = null;
        }
    }

    private void ShowProgress(double share)
    {
        if (percent != (int)(share * 100))
        {
            percent = (int)(share * 100);
            StateHasChanged();
        }
    }

    private sealed record Question(string Title, RenderFragment Body, string Yes, bool Danger = false)
    {
        public TaskCompletionSource<bool> Reply { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);
    }

    private sealed record Wait(string Title, Func<Task> Stop);
}

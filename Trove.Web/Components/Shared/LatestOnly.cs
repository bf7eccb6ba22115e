using Trove.Core.Model;

namespace Trove.Web.Components.Shared;

/// <summary>Runs reads off the page's thread. Starting one cancels the one before, whose answer never shows.</summary>
internal sealed class LatestOnly : IDisposable
{
    private static readonly TimeSpan Moment = TimeSpan.FromMilliseconds(400);

    private CancellationTokenSource? current;
    private bool hasRun;

    /// <summary>Waits, and says whether nothing else was started meanwhile.</summary>
    public async Task<bool> PauseAsync(TimeSpan pause)
    {
        var cancel = Restart();
        await Task.Delay(pause, cancel)
            .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing | ConfigureAwaitOptions.ContinueOnCapturedContext);
        return !cancel.IsCancellationRequested;
    }

    /// <summary>Calls <paramref name="show"/> or <paramref name="refuse"/>, or neither if it was superseded.</summary>
    public async Task RunAsync<T>(Func<CancellationToken, T> read, Action<T> show, Action<TroveException> refuse)
    {
        var cancel = Restart();
        var reading = Task.Run(() => read(cancel), cancel);
        if (!hasRun)
        {
            // A quick first answer belongs in the first render, or the prerendered page would blink to "Loading" and back.
            hasRun = true;
            Task.WaitAny([reading], Moment);
        }

        try
        {
            var answer = await reading;
            cancel.ThrowIfCancellationRequested();
            show(answer);
        }
        catch (Exception) when (cancel.IsCancellationRequested)
        {
            // Nobody is waiting for this one any more.
        }
        catch (TroveException refusal)
        {
            refuse(refusal);
        }
    }

    public void Cancel()
    {
        current?.Cancel();
        current?.Dispose();
        current = null;
    }

    public void Dispose() => Cancel();

    private CancellationToken Restart()
    {
        Cancel();
        current = new CancellationTokenSource();
        return current.Token;
    }
}
